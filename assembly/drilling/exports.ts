export { placeAlongHoles } from "./minimum-curvature";
