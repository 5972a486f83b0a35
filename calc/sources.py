"""Where the formulas come from.

Second-hand means taken from a restatement of the work, whose original was not opened. docs/methods.md has the rest.
"""

MECHANICS = "elementary mechanics"
GEOMETRY = "geometry"
ASSUMED = "assumed"
RECALLED = "recalled, unverified"
SHIGLEY = "Budynas and Nisbett, Shigley's Mechanical Engineering Design (second-hand)"
SHIGLEY_RECALLED = "Budynas and Nisbett, Shigley's Mechanical Engineering Design (recalled, unverified)"
SULARSO = "Sularso, Dasar Perencanaan dan Pemilihan Elemen Mesin (second-hand)"
DEUTSCHMAN = "Deutschman, Machine Design (second-hand)"
DOBROVOLSKY = "Dobrovolsky, Machine Elements (second-hand)"
KHURMI = "Khurmi and Gupta, Machine Design (second-hand)"
KHURMI_RECALLED = "Khurmi and Gupta, Machine Design (recalled, unverified)"
ISO_281 = "ISO 281, as given in bearing catalogues (second-hand)"
ISO_76 = "ISO 76 (recalled, unverified)"
BELT_TABLES = "fit to the Hi-Power and Optibelt rating tables (second-hand)"
FIELD_DRUMS = "curve through two recalled IRRI drums (derived, unverified; real machines differ by a third)"
FIELD_POWER = "specific energy after Ahorbo, Int. J. Sci. Technol. Res. 5(7), 2016 (second-hand)"
PEG_FORCE = "peg-force method of a published student design (second-hand)"
AGMA = "AGMA 2003-B97, as in chapter 15 of Shigley's 10th edition (second-hand)"
CANE = "specific shearing energy of Taghijarah et al., Aust. J. Crop Sci. 5(6), 2011 (second-hand)"
