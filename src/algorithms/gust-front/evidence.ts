import { MIN_FOLLOWED_INTEREST, type TracePoint } from './trace';

export type FrontEvidence = 'convergence' | 'azimuthal shear' | 'thin line';

/** A kind of evidence is named if it alone could be followed over this share of the line. */
const MIN_EVIDENCE_SHARE = 0.25;

export function evidenceOf(line: readonly TracePoint[]): FrontEvidence[] {
  const needed = MIN_EVIDENCE_SHARE * line.length;
  const sheared = line.filter((point) => point.velocityInterest >= MIN_FOLLOWED_INTEREST);
  const alongBeam = sheared.filter((point) => point.isAlongBeam).length;
  const evidence: FrontEvidence[] = [];
  if (sheared.length >= needed) {
    // A front that turns through the beam divides its velocity evidence between two kinds.
    if (sheared.length - alongBeam >= needed / 2) evidence.push('convergence');
    if (alongBeam >= needed / 2) evidence.push('azimuthal shear');
  }
  if (line.filter((point) => point.thinLineInterest >= MIN_FOLLOWED_INTEREST).length >= needed)
    evidence.push('thin line');
  return evidence;
}

export const lacksVelocityEvidence = (evidence: readonly FrontEvidence[]): boolean =>
  evidence.every((kind) => kind === 'thin line');
