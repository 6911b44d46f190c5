/** Reading bytes in one of Ruby's encodings, as Logstash's `charset` options do. */
import { isUtf8 } from 'node:buffer';
import { inspectString, type TextSetting } from '../../catalog/setting';
import { nearestName } from '../../syntax/nearest-name';
import { SourceError } from '../../syntax/source';

export type Decode = (bytes: Buffer) => string;

export function checkCharset({ text, location }: TextSetting): void {
  const names = RUBY_NAMES.split(/\s+/);
  if (names.includes(text)) return;
  const meant = /^utf-?8$/i.test(text) ? 'UTF-8' : /^latin-?1$/i.test(text) ? 'ISO-8859-1' : nearestName(text, names);
  const advice = meant ? `did you mean ${meant}?` : 'write a name such as UTF-8 or Windows-1252';
  throw new SourceError(`Ruby has no encoding called ${text}: ${advice}`, location);
}

/** Nothing for an encoding that Node lacks. */
export function decoderOf(charset: string): Decode | undefined {
  if (/^(?:UTF-?8|CP65001|external|filesystem|internal|locale)$/.test(charset)) return decodeUtf8;
  if (/^(?:ASCII-8BIT|BINARY|(?:US-)?ASCII|ANSI_X3.4-1968|646)$/.test(charset))
    return (bytes) => bytes.toString('latin1').replace(/[\x80-\xff]/g, REPLACEMENT);
  const label = labelOf(charset);
  const decode = label === undefined ? undefined : webDecoder(label);
  if (!decode || !/^(?:iso-8859|windows)-\d+$/.test(label ?? '')) return decode;
  // The web's tables fill the gaps from 0x80 to 0x9F otherwise than Ruby's do.
  const table = Array.from({ length: 256 }, (_item, byte) =>
    charset.startsWith('ISO') && byte < 0xa0
      ? String.fromCharCode(byte)
      : decode(Buffer.of(byte)).replace(/[\x80-\x9f]/, REPLACEMENT),
  );
  return (bytes) => bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => table[byte.charCodeAt(0)] ?? byte);
}

const REPLACEMENT = '\uFFFD';

const SEQUENCE_OR_BAD_BYTE =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|([\x80-\xff])/g;

/** With any invalid byte, the whole text takes the form that Ruby's `inspect` gives it. */
function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const escaped = (start: number, end?: number): string =>
    inspectString(bytes.toString('utf8', start, end)).slice(1, -1);
  let text = '';
  let position = 0;
  for (const { index, 1: bad } of bytes.toString('latin1').matchAll(SEQUENCE_OR_BAD_BYTE)) {
    if (bad === undefined) continue;
    text += `${escaped(position, index)}\\x${bad.charCodeAt(0).toString(16).toUpperCase()}`;
    position = index + 1;
  }
  return text + escaped(position);
}

/** The name that the web's Encoding standard has for the same table. */
function labelOf(charset: string): string | undefined {
  const [, isoPart] = /^ISO-?8859-(\d+)$/.exec(charset) ?? [];
  if (isoPart) return `iso-8859-${isoPart}`;
  const [, codePage] = /^(?:Windows-|CP)(125\d|874)$/.exec(charset) ?? [];
  if (codePage) return `windows-${codePage}`;
  return Object.entries(OTHER_LABELS).find(([, names]) => names.includes(charset))?.[0];
}

const OTHER_LABELS = {
  big5: ['Big5', 'CP950'],
  'euc-jp': ['EUC-JP', 'eucJP', 'CP51932'],
  'euc-kr': ['EUC-KR', 'eucKR'],
  gb18030: ['GB18030'],
  gbk: ['GBK', 'CP936', 'GB2312', 'EUC-CN', 'eucCN'],
  ibm866: ['IBM866', 'CP866'],
  'iso-2022-jp': ['ISO-2022-JP', 'ISO2022-JP'],
  'koi8-r': ['KOI8-R', 'CP878'],
  'koi8-u': ['KOI8-U'],
  macintosh: ['macRoman'],
  shift_jis: ['Shift_JIS', 'Windows-31J', 'CP932', 'csWindows31J', 'SJIS', 'PCK', 'MS932'],
  'utf-16be': ['UTF-16BE', 'UCS-2BE'],
  'utf-16le': ['UTF-16LE'],
};

function webDecoder(label: string): Decode | undefined {
  try {
    const decoder = new TextDecoder(label, { ignoreBOM: true });
    // Outside a stream, some releases of Node read Windows-1252 as Latin-1.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Their case matters. */
const RUBY_NAMES = `646 ANSI_X3.4-1968 ASCII ASCII-8BIT BINARY Big5 Big5-HKSCS Big5-HKSCS:2008 Big5-UAO CESU-8 CP1250
  CP1251 CP1252 CP1253 CP1254 CP1255 CP1256 CP1257 CP1258 CP437 CP50220 CP50221 CP51932 CP65000 CP65001 CP720 CP737
  CP775 CP850 CP852 CP855 CP857 CP860 CP861 CP862 CP863 CP864 CP865 CP866 CP869 CP874 CP878 CP932 CP936 CP949 CP950
  CP951 EUC-CN EUC-JIS-2004 EUC-JISX0213 EUC-JP EUC-KR EUC-TW Emacs-Mule GB12345 GB18030 GB1988 GB2312 GBK IBM037
  IBM437 IBM720 IBM737 IBM775 IBM850 IBM852 IBM855 IBM857 IBM860 IBM861 IBM862 IBM863 IBM864 IBM865 IBM866 IBM869
  ISO-2022-JP ISO-2022-JP-2 ISO-2022-JP-KDDI ISO-8859-1 ISO-8859-10 ISO-8859-11 ISO-8859-13 ISO-8859-14 ISO-8859-15
  ISO-8859-16 ISO-8859-2 ISO-8859-3 ISO-8859-4 ISO-8859-5 ISO-8859-6 ISO-8859-7 ISO-8859-8 ISO-8859-9 ISO2022-JP
  ISO2022-JP2 ISO8859-1 ISO8859-10 ISO8859-11 ISO8859-13 ISO8859-14 ISO8859-15 ISO8859-16 ISO8859-2 ISO8859-3
  ISO8859-4 ISO8859-5 ISO8859-6 ISO8859-7 ISO8859-8 ISO8859-9 KOI8-R KOI8-U MS932 MacJapan MacJapanese PCK SJIS
  SJIS-DoCoMo SJIS-KDDI SJIS-SoftBank Shift_JIS TIS-620 UCS-2BE UCS-4BE UCS-4LE US-ASCII UTF-16 UTF-16BE UTF-16LE
  UTF-32 UTF-32BE UTF-32LE UTF-7 UTF-8 UTF-8-HFS UTF-8-MAC UTF8 UTF8-DoCoMo UTF8-KDDI UTF8-MAC UTF8-SoftBank
  Windows-1250 Windows-1251 Windows-1252 Windows-1253 Windows-1254 Windows-1255 Windows-1256 Windows-1257 Windows-1258
  Windows-31J Windows-874 csWindows31J ebcdic-cp-us euc-jp-ms eucCN eucJP eucJP-ms eucKR eucTW external filesystem
  internal locale macCentEuro macCroatian macCyrillic macGreek macIceland macRoman macRomania macThai macTurkish
  macUkraine stateless-ISO-2022-JP stateless-ISO-2022-JP-KDDI`;
