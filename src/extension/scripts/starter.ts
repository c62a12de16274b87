/** What a new script holds: enough that Run GC has something to show. */
export const STARTER = `// Plain JavaScript, run on a heap that you can watch. Start it with "Heap Script: Run GC".
const kept = label(pair(), "kept");
let dropped = label(pair(), "dropped");

dropped = null;
print("freed", gc());
`;
