// Saves each figure as SVG or PNG, with its title and its legend. A user's text is only ever set as
// text, here and in the scripts that follow.
"use strict";

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// Gives two buttons that save what `describe` returns when they are pressed: a figure's title, its
// drawing with a width and a height, the keys to its colours, and further lines of text.
const saveButtons = (() => {
  const [MARGIN, SIZE, LINE, PNG_WIDTH] = [12, 12, 17, 2400];
  const ruler = element("canvas").getContext("2d");

  function wrap(text, width, weight) {
    ruler.font = `${weight} ${SIZE}px sans-serif`;
    const lines = [""];
    // XML has no place for control characters. A word too long for a line is broken.
    for (const word of text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ").match(/\S{1,24}\s*/gu) ?? []) {
      if (lines.at(-1) && ruler.measureText(lines.at(-1) + word).width > width) lines.push("");
      lines[lines.length - 1] += word;
    }
    return lines.filter(Boolean);
  }

  function compose({ title, drawing, width, height, keys = [], notes }) {
    const parts = [];
    let y = MARGIN;
    const write = (text, x, weight = "normal") => {
      for (const line of wrap(text, width + MARGIN - x, weight)) {
        parts.push(svgElement("text", { x, y: y + SIZE, "font-weight": weight }, line));
        y += LINE;
      }
    };
    write(title, MARGIN, "bold");
    for (const [name, value] of Object.entries({ x: MARGIN, y, width, height })) drawing.setAttribute(name, value);
    parts.push(drawing);
    y += height + 4;
    for (const [label, fill] of keys) {
      parts.push(svgElement("circle", { cx: MARGIN + 5, cy: y + 8, r: 5, fill, stroke: "#222" }));
      write(label, MARGIN + 16);
    }
    for (const note of notes) write(note, MARGIN);
    const size = { width: width + 2 * MARGIN, height: y + MARGIN };
    const style = { viewBox: `0 0 ${size.width} ${size.height}`, "font-family": "sans-serif", "font-size": SIZE };
    const svg = svgElement("svg", { ...size, ...style }, svgElement("rect", { ...size, fill: "#fff" }), ...parts);
    return { ...size, text: new XMLSerializer().serializeToString(svg) };
  }

  async function asPng({ text, width, height }) {
    const image = new Image();
    image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
    await image.decode();
    const canvas = Object.assign(element("canvas"), { width: PNG_WIDTH, height: (PNG_WIDTH * height) / width });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((done) => canvas.toBlob(done));
  }

  async function save(figure, format) {
    const made = compose(figure);
    const file = format === "PNG" ? await asPng(made) : new Blob([made.text], { type: "image/svg+xml" });
    const stem = figure.title.toLowerCase().match(/[\p{L}\p{N}]+/gu).join("-").slice(0, 60);
    const link = Object.assign(element("a"), { href: URL.createObjectURL(file), download: `${stem}.${format.toLowerCase()}` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  return (name, describe) => {
    const buttons = ["SVG", "PNG"].map((format) =>
      Object.assign(element("button", `Save ${format}`), {
        type: "button",
        ariaLabel: `Save ${format}: ${name}`,
        onclick: () => save(describe(), format),
      }),
    );
    return Object.assign(element("span", buttons[0], " ", buttons[1]), { className: "save" });
  };
})();

for (const figure of document.querySelectorAll("figure")) {
  const title = figure.querySelector("figcaption").textContent;
  const chart = figure.querySelector("svg");
  const describe = () => {
    // The file has no style sheet, so each mark takes its looks along.
    const drawing = chart.cloneNode(true);
    const marks = chart.querySelectorAll("*");
    drawing.querySelectorAll("*").forEach((copy, i) => {
      const style = getComputedStyle(marks[i]);
      for (const name of ["fill", "stroke", "stroke-width"]) copy.setAttribute(name, style.getPropertyValue(name));
    });
    const { width, height } = chart.viewBox.baseVal;
    return { title, drawing, width, height, notes: [figure.querySelector("p").textContent] };
  };
  figure.append(saveButtons(title, describe));
}
