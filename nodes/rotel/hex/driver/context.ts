import type { DriverContext, Line } from '../../../../src/core/kit';
import type { HexFrame } from '../codec/frames';
import type { HexModel } from '../models/model';

export type HexContext = DriverContext<HexModel, HexFrame>;
export type HexLine = Line<HexFrame>;
