// @ts-check
// This follows page.js, in a page that has a street map.

const TILE_PIXELS = 256;
const FINEST_LEVEL = 18;

/**
 * Covers the part of a map that is in view with tiles of about its scale.
 * @param {SVGSVGElement} picture
 * @returns {void}
 */
function drawTiles(picture) {
  const layer = /** @type {SVGGElement} */ (picture.querySelector(".tiles"));
  const [left, top, side] = (layer.dataset.world ?? "").split(" ").map(Number);
  const box = picture.viewBox.baseVal;
  const pixels = (side * (picture.clientWidth || box.width)) / box.width;
  const level = Math.min(Math.max(Math.round(Math.log2(pixels / TILE_PIXELS)), 0), FINEST_LEVEL);
  const count = 2 ** level;
  const size = side / count;
  const drawn = new Map([...layer.querySelectorAll("image")].map((tile) => [tile.dataset.tile, tile]));
  /** @type {SVGImageElement[]} */
  const tiles = [];
  for (let y = Math.max(Math.floor((box.y - top) / size), 0); y < count && top + y * size < box.y + box.height; y++) {
    for (let x = Math.floor((box.x - left) / size); left + x * size < box.x + box.width; x++) {
      const name = `${level}/${x}/${y}`;
      const tile = drawn.get(name) ?? document.createElementNS("http://www.w3.org/2000/svg", "image");
      if (!drawn.has(name)) {
        const url = (document.body.dataset.tiles ?? "")
          .replaceAll("{z}", String(level)).replaceAll("{x}", String(((x % count) + count) % count)).replaceAll("{y}", String(y));
        const attributes = { "data-tile": name, href: url, x: left + x * size, y: top + y * size, width: size, height: size };
        Object.entries(attributes).forEach(([key, value]) => tile.setAttribute(key, String(value)));
      }
      tiles.push(tile);
    }
  }
  layer.replaceChildren(...tiles);
}

// A map's tiles are asked for once it comes into view, or is printed.
const pictures = /** @type {NodeListOf<SVGSVGElement>} */ (document.querySelectorAll("svg.map"));
const inView = new IntersectionObserver((entries) =>
  entries.filter((entry) => entry.isIntersecting).forEach((entry) => drawTiles(/** @type {SVGSVGElement} */ (entry.target))),
);
pictures.forEach((picture) => inView.observe(picture));
window.addEventListener("beforeprint", () => pictures.forEach(drawTiles));
document.querySelectorAll("[data-zoom]").forEach((button) => button.addEventListener("click", () => drawTiles(map)));
map.addEventListener("pointermove", (event) => {
  if (event.buttons === 1) drawTiles(map);
});
