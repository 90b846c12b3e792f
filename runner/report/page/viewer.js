// Expected, actual and heat map side by side, with one view and one pointer for all three.
"use strict";

const CHANNEL_NAMES = ["red", "green", "blue", "alpha"];
const PANE_HEIGHT = {least: 56, most: 260};
// A strip longer than this is folded into rows, or it would be a hairline.
const LONGEST_STRIP = 128;

const RANGES = {
  "0 to 1": () => (value) => value,
  "fitted": ([low, high]) => (value) => (value - low) / (high - low),
  // Gives each power of two about the same room, on both sides of zero.
  "logarithmic": ([low, high]) => {
    const curve = (value) => Math.asinh(value * 2 ** 14);
    return (value) => (curve(value) - curve(low)) / (curve(high) - curve(low));
  },
};

const rgb = (color) => `rgb(${color.join(",")})`;

class Viewer {
  constructor(pixels, container) {
    this.pixels = pixels;
    const isFolded = Math.max(pixels.width, pixels.height) > LONGEST_STRIP &&
        Math.max(pixels.width / pixels.height, pixels.height / pixels.width) > 16;
    this.columns = isFolded ? 2 ** Math.ceil(Math.log2(pixels.count) / 2) : pixels.width;
    this.rows = Math.ceil(pixels.count / this.columns);
    this.panes = [0, 1, 2].map(() => this.makePane());
    this.values = element("table.values");
    container.append(this.makeControls(isFolded), this.makeFigures(), this.values);
    this.pointed = pixels.worst;
    this.chooseDisplay();
    this.paint();
    this.showValues();
    // A caption follows the width of the panes, but not the height that fit() gives them.
    new ResizeObserver(() => this.fit()).observe(container.querySelector("figcaption"));
  }

  makeControls(isFolded) {
    const choice = (names) => element("select", {onchange: () => this.paint()},
                                      names.map((name) => element("option", name)));
    this.channelChoice = choice(["RGB", ...CHANNEL_NAMES.slice(0, this.pixels.bits.length)]);
    this.rangeChoice = choice(Object.keys(RANGES));
    const {width, height, format} = this.pixels;
    return element("div.controls",
        element("label", "Show ", this.channelChoice), element("label", "Range ", this.rangeChoice),
        element("button.button.worst", {onclick: () => this.goToWorst()}, "Worst pixel"),
        element("button.button", {onclick: () => this.fit()}, "Fit"),
        element("span.faint", `${width}×${height} ${format}`,
                isFolded && `, folded into rows of ${this.columns}`,
                this.pixels.isFloat ? "; NaN is magenta, infinity cyan" : "",
                ". Ctrl+wheel zooms; drag pans."));
  }

  makeFigures() {
    const swatch = (background) => element("span.scale", {style: `background: ${background}`});
    const passing = swatch(rgb(PASSING_COLOR));
    passing.style.width = "8px";
    const captions = [
      element("b", "Expected"), element("b", "Actual"),
      [element("b", "ULP heat map"), passing, "allowed",
       swatch(`linear-gradient(to right, ${HEAT_COLORS.map(rgb).join(",")})`),
       `≤ ${figures(this.pixels.furthest)}`]];
    return element("div.panes", this.panes.map(
        (pane, i) => element("figure", element("figcaption", captions[i]), pane.canvas)));
  }

  makePane() {
    const canvas = element("canvas", {
      onpointerdown: (event) => canvas.setPointerCapture(event.pointerId),
      onpointermove: (event) => this.follow(event),
      onwheel: (event) => {
        if (!event.ctrlKey) return;
        event.preventDefault();
        this.zoom(event.deltaY < 0 ? 1.5 : 1 / 1.5, event.offsetX, event.offsetY);
      },
      ondblclick: (event) => this.zoom(2, event.offsetX, event.offsetY),
    });
    return {canvas, source: element("canvas", {width: this.columns, height: this.rows})};
  }

  // Starts with the channels and the range in which the failure can be seen.
  chooseDisplay() {
    const {pixels} = this;
    const differs = (channel) => pixels.isOutsideRange(pixels.worst, channel);
    if (pixels.bits.length === 4 && differs(3) && ![0, 1, 2].some(differs)) this.channelChoice.value = "alpha";
    const [low, high] = pixels.extent(this.channels());
    if (low < 0 || high > 1) this.rangeChoice.value = high - low > 64 ? "logarithmic" : "fitted";
  }

  channels() {
    const channel = CHANNEL_NAMES.indexOf(this.channelChoice.value);
    return channel < 0 ? [0, 1, 2] : [channel];
  }

  // GL's rows run upwards, and a canvas's downwards.
  cellOf(pixel) { return [pixel % this.columns, this.rows - 1 - Math.floor(pixel / this.columns)]; }

  paint() {
    const {pixels} = this;
    const channels = this.channels();
    const brightness = RANGES[this.rangeChoice.value](pixels.extent(channels));
    const painters = [(pixel) => pixels.color(EXPECTED, pixel, channels, brightness),
                      (pixel) => pixels.color(ACTUAL, pixel, channels, brightness),
                      (pixel) => pixels.heat(pixel)];
    this.panes.forEach((pane, i) => {
      const image = new ImageData(this.columns, this.rows);
      for (let pixel = 0; pixel < pixels.count; ++pixel) {
        const [column, row] = this.cellOf(pixel);
        const at = 4 * (row * this.columns + column);
        image.data.set(painters[i](pixel), at);
        image.data[at + 3] = 255;
      }
      pane.source.getContext("2d").putImageData(image, 0, 0);
    });
    if (this.scale) this.draw();
  }

  fit() {
    this.width = this.panes[0].canvas.clientWidth;
    if (this.width === 0) return;
    const scale = Math.min(this.width / this.columns, PANE_HEIGHT.most / this.rows);
    this.scale = scale >= 2 ? Math.floor(scale) : scale;
    this.height = Math.max(PANE_HEIGHT.least, Math.ceil(this.rows * this.scale));
    this.left = this.top = 0;
    for (const {canvas} of this.panes) {
      canvas.style.height = `${this.height}px`;
      canvas.width = this.width * devicePixelRatio;
      canvas.height = this.height * devicePixelRatio;
    }
    this.draw();
  }

  zoom(factor, x, y) {
    const scale = Math.min(Math.max(this.scale * factor, 0.25), 256);
    this.left = x - (x - this.left) * scale / this.scale;
    this.top = y - (y - this.top) * scale / this.scale;
    this.scale = scale;
    this.draw();
  }

  goToWorst() {
    this.pointed = this.pixels.worst;
    const [column, row] = this.cellOf(this.pointed);
    this.scale = Math.max(this.scale, 16);
    this.left = this.width / 2 - (column + 0.5) * this.scale;
    this.top = this.height / 2 - (row + 0.5) * this.scale;
    this.showValues();
    this.draw();
  }

  follow(event) {
    if (event.buttons) {
      this.left += event.movementX;
      this.top += event.movementY;
    }
    const column = Math.floor((event.offsetX - this.left) / this.scale);
    const row = this.rows - 1 - Math.floor((event.offsetY - this.top) / this.scale);
    const pixel = row * this.columns + column;
    if (column >= 0 && column < this.columns && row >= 0 && pixel < this.pixels.count) {
      this.pointed = pixel;
      this.showValues();
    }
    this.draw();
  }

  draw() {
    const [column, row] = this.cellOf(this.pointed);
    const side = Math.max(this.scale, 7);
    const corner = (origin, cell) => origin + (cell + 0.5) * this.scale - side / 2;
    for (const {canvas, source} of this.panes) {
      const context = canvas.getContext("2d");
      context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
      context.clearRect(0, 0, this.width, this.height);
      context.imageSmoothingEnabled = false;
      context.drawImage(source, this.left, this.top, this.columns * this.scale, this.rows * this.scale);
      for (const [lineWidth, strokeStyle] of [[3, "#000"], [1.5, "#fff"]]) {
        Object.assign(context, {lineWidth, strokeStyle});
        context.strokeRect(corner(this.left, column), corner(this.top, row), side, side);
      }
    }
  }

  showValues() {
    const {pixels, pointed} = this;
    const channels = pixels.bits.map((bits, channel) => channel);
    const line = (label, part) => element("tr", element("th", label), channels.map((channel) => {
      const isOutside = part === ACTUAL && pixels.isOutsideRange(pointed, channel);
      return element(isOutside ? "td.outside" : "td", pixels.text(part, pointed, channel));
    }));
    const x = pixels.x + pointed % pixels.width;
    const y = pixels.y + Math.floor(pointed / pixels.width);
    const verdict = `${figures(pixels.word(DISTANCE, pointed))} ULP, ` +
        (pixels.word(FAILING, pointed) ? "fails" : "passes");
    this.values.replaceChildren(
        element("tr", element("th", `(${x}, ${y}): ${verdict}`),
                channels.map((channel) => element("th", CHANNEL_NAMES[channel]))),
        line("expected", EXPECTED), line("actual", ACTUAL),
        line("lowest allowed", LOW), line("highest allowed", HIGH));
  }
}
