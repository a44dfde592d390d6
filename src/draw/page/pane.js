function shape(name, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

/** One picture, with pan and zoom. It tells `listener` which vertex is pointed at or picked. */
class Pane {
  constructor(panel, size, drawing, sheet, listener) {
    this.panel = panel;
    this.listener = listener;
    this.element = document.getElementById("pane").content.firstElementChild.cloneNode(true);
    this.element.querySelector("h2").textContent = panel.title;
    this.element.querySelector(".size").textContent = size;
    this.canvas = this.element.querySelector(".canvas");
    this.canvas.setAttribute("aria-label", `${panel.title}, ${size}`);
    this.vertices = panel.vertices.map(([id, x, y, label, isLeaf, name]) => (
      { id, x, y, label, isLeaf, name, arcs: [], text: null, pane: this }));
    this.byId = new Map(this.vertices.map((vertex) => [String(vertex.id), vertex]));
    this.cursor = -1;
    this.view = { x: 0, y: 0, scale: 1 };
    this.build(drawing, sheet);
    this.followPointers();
    this.followControls();
    new ResizeObserver(() => this.isFitted && this.fit()).observe(this.canvas);
  }

  build(drawing, sheet) {
    drawing.removeAttribute("transform");
    for (const part of drawing.querySelectorAll(".arc, .slack, .stub")) this.vertexOf(part).arcs.push(part);
    for (const text of drawing.querySelectorAll(".names text")) this.vertexOf(text).text = text;
    const targets = shape("g");
    for (const { id, x, y } of this.vertices) {
      targets.append(shape("circle", { class: "target", "data-vertex": id, cx: x, cy: y, r: 7 }));
    }
    this.matches = shape("g", { class: "matches" });
    this.glow = shape("g", { class: "glow" });
    this.world = shape("g", { class: "world" });
    this.world.append(this.matches, this.glow, drawing, targets);
    this.svg = shape("svg");
    for (const key of ["font-family", "font-size", "fill"]) {
      this.svg.setAttribute(key, sheet.getAttribute(key));
    }
    this.svg.append(this.world);
    this.canvas.append(this.svg);
  }

  vertexOf(element) {
    return this.byId.get(element.dataset.vertex) ?? null;
  }

  followPointers() {
    const held = new Map();
    let travel = 0;
    this.canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      held.set(event.pointerId, this.position(event));
      travel = 0;
    });
    this.canvas.addEventListener("pointermove", (event) => {
      if (!held.has(event.pointerId)) return this.listener.point(this.vertexOf(event.target));
      const [before, now] = [held.get(event.pointerId), this.position(event)];
      const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
      held.set(event.pointerId, now);
      travel += Math.hypot(now.x - before.x, now.y - before.y);
      if (travel > 4) this.canvas.setPointerCapture(event.pointerId);
      const spread = (point) => Math.hypot(point.x - other.x, point.y - other.y) || 1;
      if (other) this.zoom(spread(now) / spread(before), other);
      else this.pan(now.x - before.x, now.y - before.y);
    });
    for (const type of ["pointerup", "pointercancel", "pointerleave"]) {
      this.canvas.addEventListener(type, (event) => held.delete(event.pointerId));
    }
    this.canvas.addEventListener("pointerleave", () => this.listener.point(null));
    this.canvas.addEventListener("click", (event) => {
      if (travel <= 4) this.listener.pick(this.vertexOf(event.target));
    });
    this.canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
      this.zoom(Math.exp(-pixels / 400), this.position(event));
    }, { passive: false });
  }

  followControls() {
    const actions = {
      ArrowLeft: () => this.pan(60, 0),
      ArrowRight: () => this.pan(-60, 0),
      ArrowUp: () => this.pan(0, 60),
      ArrowDown: () => this.pan(0, -60),
      "+": () => this.zoom(1.3),
      "=": () => this.zoom(1.3),
      "-": () => this.zoom(1 / 1.3),
      0: () => this.fit(),
      j: () => this.walk(1),
      k: () => this.walk(-1),
    };
    this.canvas.addEventListener("keydown", (event) => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[event.key]();
    });
    for (const [name, key] of [["in", "+"], ["out", "-"], ["fit", "0"]]) {
      this.element.querySelector(`.${name}`).addEventListener("click", actions[key]);
    }
  }

  position(event) {
    const frame = this.svg.getBoundingClientRect();
    return { x: event.clientX - frame.left, y: event.clientY - frame.top };
  }

  setView(x, y, scale) {
    this.view = { x, y, scale };
    this.isFitted = false;
    this.world.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }

  pan(dx, dy) {
    this.setView(this.view.x + dx, this.view.y + dy, this.view.scale);
  }

  zoom(factor, at = { x: this.svg.clientWidth / 2, y: this.svg.clientHeight / 2 }) {
    const { x, y, scale } = this.view;
    const by = Math.min(Math.max(scale * factor, 0.005), 12) / scale;
    this.setView(at.x - (at.x - x) * by, at.y - (at.y - y) * by, scale * by);
  }

  fit() {
    const [left, top, width, height] = this.panel.box;
    const { clientWidth, clientHeight } = this.svg;
    const scale = Math.max(
      Math.min((clientWidth - 24) / width, (clientHeight - 24) / height, 1.6), 0.005);
    this.setView(clientWidth / 2 - (left + width / 2) * scale,
      clientHeight / 2 - (top + height / 2) * scale, scale);
    this.isFitted = true;
  }

  /** Brings a vertex, or a leaf's name, into view at a size that can be read. */
  reveal(vertex) {
    const box = vertex.text?.getBBox() ?? { x: vertex.x, width: 0 };
    const { clientWidth, clientHeight } = this.svg;
    const { x, y, scale } = this.view;
    const isSeen = x + box.x * scale > 0 && x + (box.x + box.width) * scale < clientWidth &&
      Math.abs(y + vertex.y * scale - clientHeight / 2) < clientHeight / 2 - 10;
    if (isSeen && scale >= 0.6) return;
    const readable = Math.max(scale, 0.9);
    this.setView(clientWidth * 0.6 - (box.x + box.width / 2) * readable,
      clientHeight / 2 - vertex.y * readable, readable);
  }

  walk(step) {
    this.cursor = (Math.max(this.cursor + step, -1) + this.vertices.length) % this.vertices.length;
    this.reveal(this.vertices[this.cursor]);
    this.listener.pick(this.vertices[this.cursor]);
  }

  static outline(vertex) {
    const box = vertex.text?.getBBox() ?? { x: vertex.x - 5, y: vertex.y - 7, width: 10, height: 14 };
    return shape("rect", { x: box.x - 2, y: box.y, width: box.width + 4, height: box.height, rx: 3 });
  }

  light(isLit) {
    const parts = document.createDocumentFragment();
    for (const vertex of this.vertices.filter(isLit)) {
      for (const arc of vertex.arcs) parts.append(shape("path", { d: arc.getAttribute("d") }));
      parts.append(shape("circle", { cx: vertex.x, cy: vertex.y, r: 8 }));
      if (vertex.text) parts.append(Pane.outline(vertex));
    }
    this.glow.replaceChildren(parts);
  }

  markMatches(vertices, current) {
    const parts = document.createDocumentFragment();
    for (const vertex of vertices.filter(({ pane }) => pane === this)) {
      parts.appendChild(Pane.outline(vertex)).classList.toggle("current", vertex === current);
    }
    this.matches.replaceChildren(parts);
  }
}

