/** Logstash is part Ruby and part Java, and prints a float in either way, depending on where. */

/** `100.0`, `1.0e+16`, `1.0e-05`. */
export function rubyFloatText(value: number): string {
  return floatText(value, 1e-4, 1e16, (exponent) => {
    return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  });
}

/** `100.0`, `1.0E7`, `2.5E-4`. */
export function javaFloatText(value: number): string {
  return floatText(value, 1e-3, 1e7, (exponent) => `E${exponent}`);
}

function floatText(value: number, lowest: number, limit: number, exponentText: (exponent: number) => string): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (Math.abs(value) >= lowest && Math.abs(value) < limit) return withFraction(String(value));
  const [digits = '', exponent] = value.toExponential().split('e');
  return withFraction(digits) + exponentText(Number(exponent));
}

function withFraction(digits: string): string {
  return digits.includes('.') ? digits : `${digits}.0`;
}
