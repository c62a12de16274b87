const replayWindow = { seen: 1n };

function advance(packets) {
  replayWindow.seen = (replayWindow.seen << BigInt(packets)) | 1n; // LEAK
}

for (let w = 0; w !== 8; w++) {
  advance(2048);
  gc();
}
