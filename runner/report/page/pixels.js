// Decodes the images of a failure, and gives their values as numbers, text and colours.
"use strict";

// The first word of each part of a pixel.
const EXPECTED = 0, ACTUAL = 4, LOW = 8, HIGH = 12, DISTANCE = 16, FAILING = 17;

const NAN_COLOR = [255, 0, 255];
const INFINITY_COLOR = [0, 255, 255];
const HEAT_COLORS = [[150, 20, 70], [240, 90, 30], [255, 240, 120]];
const PASSING_COLOR = [50, 90, 150];
const EQUAL_COLOR = [20, 22, 28];

const floatBits = new Uint32Array(1);
const floatValue = new Float32Array(floatBits.buffer);

function halfValue(code) {
  const exponent = code >> 10 & 31;
  const fraction = (code & 1023) / 1024;
  const sign = code & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction > 0 ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

class Pixels {
  static async decode(image, base64) {
    const packed = Uint8Array.from(atob(base64), (digit) => digit.charCodeAt(0));
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Pixels(image, new Uint8Array(await new Response(stream).arrayBuffer()));
  }

  constructor(image, planes) {
    Object.assign(this, image, {isFloat: image.is_float});
    this.count = image.width * image.height;
    this.words = new Uint32Array(planes.length / 4);
    for (let plane = 0; plane < planes.length / this.count; ++plane) {
      for (let pixel = 0; pixel < this.count; ++pixel) {
        this.words[(plane >> 2) * this.count + pixel] |=
            planes[plane * this.count + pixel] << 8 * (plane & 3);
      }
    }
    this.furthest = 1;
    for (let pixel = 0; pixel < this.count; ++pixel) {
      if (this.word(FAILING, pixel)) this.furthest = Math.max(this.furthest, this.word(DISTANCE, pixel));
    }
  }

  word(index, pixel) { return this.words[index * this.count + pixel]; }

  code(part, pixel, channel) {
    const base = part === EXPECTED ? 0 : this.word(channel, pixel);
    return (this.word(part + channel, pixel) ^ base) >>> 0;
  }

  value(part, pixel, channel) {
    const code = this.code(part, pixel, channel);
    if (!this.isFloat) return code / (2 ** this.bits[channel] - 1);
    if (this.bits[channel] === 16) return halfValue(code);
    floatBits[0] = code;
    return floatValue[0];
  }

  // A code, or the shortest decimal that stands for the float.
  text(part, pixel, channel) {
    const code = this.code(part, pixel, channel);
    if (!this.isFloat) return String(code);
    const value = this.value(part, pixel, channel);
    if (Number.isNaN(value)) return `nan:0x${code.toString(16)}`;
    if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
    if (Object.is(value, -0)) return "-0";
    let digits = 1;
    while (Math.fround(Number(value.toPrecision(digits))) !== value) ++digits;
    return String(Number(value.toPrecision(digits)));
  }

  isOutsideRange(pixel, channel) {
    if (!this.word(FAILING, pixel)) return false;
    if (this.code(ACTUAL, pixel, channel) === this.code(EXPECTED, pixel, channel)) return false;
    const [low, actual, high] = [LOW, ACTUAL, HIGH].map((part) => this.value(part, pixel, channel));
    return !(actual >= low && actual <= high) || low === high;
  }

  // The least and greatest finite values of both images.
  extent(channels) {
    let low = Infinity, high = -Infinity;
    for (let pixel = 0; pixel < this.count; ++pixel) {
      for (const channel of channels) {
        for (let part = EXPECTED; part <= ACTUAL; part += 4) {
          const value = this.value(part, pixel, channel);
          if (!Number.isFinite(value)) continue;
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    return low < high ? [low, high] : [Math.min(low, 0), Math.max(high, 1)];
  }

  // `brightness` takes a value to 0..1. One channel is shown as grey.
  color(part, pixel, channels, brightness) {
    const values = channels.map((channel) => this.value(part, pixel, channel));
    if (values.some(Number.isNaN)) return NAN_COLOR;
    if (!values.every(Number.isFinite)) return INFINITY_COLOR;
    return [0, 1, 2].map((i) => 255 * brightness(values[i % values.length]));
  }

  heat(pixel) {
    const distance = this.word(DISTANCE, pixel);
    if (!this.word(FAILING, pixel)) return distance > 0 ? PASSING_COLOR : EQUAL_COLOR;
    const place = this.furthest > 1 ? 2 * Math.log(Math.max(distance, 1)) / Math.log(this.furthest) : 2;
    const stop = Math.min(Math.floor(place), 1);
    return HEAT_COLORS[stop].map((from, i) => from + (HEAT_COLORS[stop + 1][i] - from) * (place - stop));
  }
}
