// Draws the matrix in a page of its own, from the data that exports/interactive.py put there.

import matrix from "../matrix/main.js";

const letters = atob(document.getElementById("figure").textContent);
const compressed = new Uint8Array(letters.length).map((_, k) => letters.charCodeAt(k));
const stream = new Blob([compressed]).stream().pipeThrough(new DecompressionStream("deflate"));
const data = new Uint8Array(await new Response(stream).arrayBuffer());

const parentElement = document.querySelector("main");
parentElement.replaceChildren();
matrix({ parentElement, data });
