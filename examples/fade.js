// When the debugger stops, right-click `pixels` in the Variables view and choose "Decode in NormLens".
// Then continue, and watch the red channel fade.

function fade() {
  const pixels = new Uint8Array([255, 128, 0, 255, 200, 100, 50, 255]);
  while (pixels[0] > 16) {
    debugger; // eslint-disable-line no-debugger
    for (let red = 0; red < pixels.length; red += 4) pixels[red] >>= 1;
  }
}

fade();
