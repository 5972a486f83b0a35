// The shapes of the page's data, which data.py and shapes.py write, and of what the modules hand to each other.

type Language = "en" | "id";
type Texts = Record<Language, string>;
type Status = "pass" | "warn" | "fail";

/** Each field is an array in base 64. */
type MeshData = Record<"vertices" | "faces", string>;
type ShapeData = MeshData &
  Record<"lines" | "arcs" | "curves" | "curveSizes" | "planes" | "cylinders" | "blends", string>;

interface PartData {
  label: Texts;
  colour: string;
  mass_kg: number;
  facts: [Texts, Texts][];
  shape: ShapeData;
}

interface Check {
  id: string;
  status: Status;
  message: Texts;
  parts: string[];
}

interface FitSide {
  part: string;
  class: string;
  size_mm: number;
  least_mm: number;
  greatest_mm: number;
}

interface Fit {
  check: string;
  type: "seat" | "key";
  title: Texts;
  hole: FitSide;
  shaft: FitSide;
  clearance_mm: [number, number];
  engaged_mm: number;
  place_mm: number[];
  /** Of the cut that shows it best. */
  normal: number[];
}

interface Clash {
  check: string;
  parts: string[];
  finding: Texts;
  overlap: MeshData;
}

interface Rotor {
  name: string;
  origin_mm: number[];
  axis: number[];
  rpm: number;
  instances: string[];
}

interface Mechanism {
  rotor?: string;
  links: { instances: string[]; moves: number[][] }[];
}

interface Data {
  language: Language;
  title: Texts;
  design: { values: object; rotors: Rotor[]; mechanisms: Mechanism[] };
  parts: Record<string, PartData>;
  groups: Record<string, Texts>;
  instances: { name: string; part: string; group: string[]; matrix: number[] }[];
  checks: Check[];
  fits: Fit[];
  clashes: Clash[];
  elements: { label: Texts; values: { key: string; label: Texts; text: Texts; isGiven: boolean }[] }[];
}

interface Triangles {
  vertices: ArrayLike<number>;
  faces: ArrayLike<number>;
}

/** In CSS pixels, from the top left of the picture. */
interface Spot {
  x: number;
  y: number;
}
type Area = Spot & { width: number; height: number };

interface CameraView {
  target: number[];
  bearing: number;
  height: number;
  span: number[];
}

/** `normal` points to the side that is cut away, and `place` is in mm along it. */
interface Cut {
  normal: number[];
  place: number;
}

interface View {
  camera: CameraView;
  cut: Cut | null;
  explosion: number;
  hidden: string[];
  tab: Tab;
}

type Tab = "parts" | "fits" | "checks" | "values";

interface Card {
  title: string;
  /** The name that files and messages use for it. */
  code?: string;
  content: (Node | false)[];
}
