// From elements to polygons: the outside, sections and mirror images.
"use strict";

/** Convex polygons, each of one element. */
class Polygons {
    points = [];
    starts = [0];
    elements = [];

    /** Ends the polygon whose points have just been pushed. */
    close(element) {
        this.elements.push(element);
        this.starts.push(this.points.length / 3);
    }

    /** Fans of triangles. Polygons share no points, so each can have its own colour. */
    triangles() {
        const index = new Uint32Array(3 * (this.points.length / 3 - 2 * this.elements.length));
        const elements = new Uint32Array(this.points.length / 3);
        let next = 0;
        this.elements.forEach((element, i) => {
            const first = this.starts[i], end = this.starts[i + 1];
            elements.fill(element, first, end);
            for (let point = first + 2; point < end; point++, next += 3) index.set([first, point - 1, point], next);
        });
        const geometry = new THREE.BufferGeometry().setIndex(new THREE.BufferAttribute(index, 1));
        geometry.setAttribute("position", new THREE.BufferAttribute(new Float32Array(this.points), 3));
        geometry.setAttribute("color", new THREE.BufferAttribute(new Uint8Array(this.points.length), 3, true));
        geometry.userData = { elements };
        return geometry;
    }

    outlines() {
        const index = new Uint32Array(2 * this.points.length / 3);
        this.elements.forEach((_, i) => {
            for (let point = this.starts[i]; point < this.starts[i + 1]; point++) {
                index[2 * point] = point;
                index[2 * point + 1] = point + 1 < this.starts[i + 1] ? point + 1 : this.starts[i];
            }
        });
        return new THREE.BufferGeometry().setIndex(new THREE.BufferAttribute(index, 1))
            .setAttribute("position", new THREE.BufferAttribute(new Float32Array(this.points), 3));
    }
}

/** The free faces of solids, and sheets themselves. */
function outside(model) {
    const polygons = new Polygons(), { points, corners, starts } = model;
    for (let element = 0; element < model.count; element++) {
        const kind = model.kind(element);
        if (!kind.sheet && !model.free[element]) continue;
        const faces = kind.sheet ? [kind.faces.map(edge => edge[0])]
            : kind.faces.filter((_, face) => model.free[element] >> face & 1);
        for (const face of faces) {
            for (const slot of face) {
                const at = 3 * corners[starts[element] + slot];
                polygons.points.push(points[at], points[at + 1], points[at + 2]);
            }
            polygons.close(element);
        }
    }
    return polygons;
}

/** Where the plane at a level along an axis cuts the solids of each image. */
function section(model, images, axis, level) {
    const polygons = new Polygons(), { points, corners, starts } = model, heights = new Float32Array(points.length / 3);
    const [across, along] = ["yz", "zx", "xy"][axis];
    for (const image of images) {
        const [a, b, c, d] = [0, 4, 8, 12].map(column => image.elements[column + axis]);
        for (let node = 0; node < heights.length; node++) {
            heights[node] = a * points[3 * node] + b * points[3 * node + 1] + c * points[3 * node + 2] + d - level;
        }
        for (let element = 0; element < model.count; element++) {
            const first = starts[element], end = starts[element + 1];
            let above = 0;
            for (let i = first; i < end; i++) above += heights[corners[i]] > 0 ? 1 : 0;
            if (above === 0 || above === end - first || model.kind(element).sheet) continue;
            const crossings = model.kind(element).edges.flatMap(([from, to]) => {
                const here = heights[corners[first + from]], there = heights[corners[first + to]];
                return here > 0 === there > 0 ? []
                    : model.corner(element, from).lerp(model.corner(element, to), here / (here - there)).applyMatrix4(image);
            });
            const middle = crossings.reduce((sum, point) => sum.add(point), new THREE.Vector3()).divideScalar(crossings.length);
            const angle = point => Math.atan2(point[along] - middle[along], point[across] - middle[across]);
            for (const point of crossings.sort((p, q) => angle(p) - angle(q))) polygons.points.push(point.x, point.y, point.z);
            polygons.close(element);
        }
    }
    return polygons;
}

/** The model and its images in the symmetry planes; the model alone if they would be more than `most`. */
function mirrorImages(model, most) {
    const reflections = model.mirrors.map(({ normal: { x, y, z }, constant: d }) => new THREE.Matrix4().set(
        1 - 2 * x * x, -2 * x * y, -2 * x * z, -2 * x * d,
        -2 * y * x, 1 - 2 * y * y, -2 * y * z, -2 * y * d,
        -2 * z * x, -2 * z * y, 1 - 2 * z * z, -2 * z * d,
        0, 0, 0, 1));
    const inside = new THREE.Vector3(), point = new THREE.Vector3(), nodes = model.points.length / 3;
    for (let node = 0; node < nodes; node++) inside.addScaledVector(point.fromArray(model.points, 3 * node), 1 / nodes);
    // Typed normals are not exact, so two images are one if they put a point inside the model in nearly the same place.
    const near = Math.min(...model.mirrors.map(plane => Math.abs(plane.distanceToPoint(inside))));
    const images = [new THREE.Matrix4()], places = [inside];
    for (let i = 0; i < images.length && images.length <= most; i++) {
        for (const reflection of reflections) {
            const image = reflection.clone().multiply(images[i]), place = inside.clone().applyMatrix4(image);
            if (places.every(other => other.distanceTo(place) > near)) {
                images.push(image);
                places.push(place);
            }
        }
    }
    return images.length <= most ? images : images.slice(0, 1);
}

/** The least and greatest distance of the images' points along each of three directions. */
function extents(model, images, directions) {
    const point = new THREE.Vector3(), low = [Infinity, Infinity, Infinity], high = low.map(value => -value);
    for (const image of images) {
        for (let at = 0; at < model.points.length; at += 3) {
            point.fromArray(model.points, at).applyMatrix4(image);
            for (let i = 0; i < 3; i++) {
                const distance = point.dot(directions[i]);
                low[i] = Math.min(low[i], distance);
                high[i] = Math.max(high[i], distance);
            }
        }
    }
    return { low, high, middle: low.map((value, i) => (value + high[i]) / 2), size: low.map((value, i) => high[i] - value) };
}

/** The outward direction that faces the most of a field. Faces that two images share cancel. */
function hotSide(model, polygons, images, values) {
    const sum = new THREE.Vector3(), most = values[model.hottest(values)];
    polygons.elements.forEach((element, i) => {
        if (!(values[element] > 1e-3 * most)) return;
        const [a, b, c, d] = [0, 1, 2].map(k => polygons.starts[i] + k).concat(polygons.starts[i + 1] - 1)
            .map(point => new THREE.Vector3().fromArray(polygons.points, 3 * point));
        // The schema's faces are anticlockwise as seen from inside.
        sum.addScaledVector(d.sub(b).cross(c.sub(a)), values[element] / most);
    });
    return images.reduce((all, image) => all.add(sum.clone().transformDirection(image)), new THREE.Vector3());
}
