// The page holds three.js as the global THREE.

export * from "three";
export as namespace THREE;
