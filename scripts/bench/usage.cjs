// Loaded before a measured program: at its end, reports what all of its threads used.
process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));
