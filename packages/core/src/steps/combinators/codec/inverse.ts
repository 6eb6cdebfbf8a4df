import type { CodecNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';

export const reverseCodec: Inverse<CodecNode> = ({ encode }) => encode;
