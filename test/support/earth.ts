// Positions on the earth, worked with vectors and without the application's geometry.
const RADIANS = Math.PI / 180;
const RADIUS_KM = 6371;

/** The end of a great circle. */
export function destination({ latitude, longitude }, azimuthDeg, rangeKm) {
  const [phi, lambda, theta, arc] = [
    latitude * RADIANS,
    longitude * RADIANS,
    azimuthDeg * RADIANS,
    rangeKm / RADIUS_KM,
  ];
  const up = [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
  const east = [-Math.sin(lambda), Math.cos(lambda), 0];
  const north = [-Math.sin(phi) * Math.cos(lambda), -Math.sin(phi) * Math.sin(lambda), Math.cos(phi)];
  const [x, y, z] = up.map(
    (part, axis) =>
      part * Math.cos(arc) + (east[axis] * Math.sin(theta) + north[axis] * Math.cos(theta)) * Math.sin(arc),
  );
  return { latitude: Math.asin(z) / RADIANS, longitude: Math.atan2(y, x) / RADIANS };
}

/** Web Mercator, in a square of side 1 from its northwest corner. */
export const mercator = ({ latitude, longitude }) => ({
  x: (longitude + 180) / 360,
  y: 0.5 - Math.log(Math.tan(Math.PI / 4 + (latitude * RADIANS) / 2)) / (2 * Math.PI),
});

/** The length on the ground of that square's side. */
export const mercatorSideKm = (latitude) => 2 * Math.PI * RADIUS_KM * Math.cos(latitude * RADIANS);
