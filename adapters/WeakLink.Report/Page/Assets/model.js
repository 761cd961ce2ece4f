// Reads the mesh that ViewData.cs wrote into the page. Points are moved and scaled to lie in the unit cube.
"use strict";

const GRID_STEPS = 2 ** 21;

/** The whole numbers of a PackedColumn. */
async function unpack({ bytes: base64, count }) {
    const text = atob(base64), packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
    const inflated = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    const bytes = new Uint8Array(await new Response(inflated).arrayBuffer()), values = new Float64Array(count);
    // Arithmetic, since ids can pass the 32 bits that shifts keep.
    for (let i = 0, at = 0, last = 0; i < count; i++) {
        const negative = bytes[at] & 1;
        let zigzag = bytes[at] & 127;
        for (let weight = 128; bytes[at++] > 127; weight *= 128) zigzag += (bytes[at] & 127) * weight;
        values[i] = last += negative ? -(zigzag + 1) / 2 : zigzag / 2;
    }
    return values;
}

/** Undoes PackedColumn.AddReal, in place. */
function toReals(codes) {
    const bits = new DataView(new ArrayBuffer(8));
    for (let i = 0; i < codes.length; i++) {
        bits.setUint32(0, codes[i] * 256);
        codes[i] = bits.getFloat64(0);
    }
    return codes;
}

class Model {
    static async read(text) {
        const data = JSON.parse(text), columns = {};
        for (const column of data.columns) columns[column.name] = await unpack(column);
        return new Model(data, columns);
    }

    constructor(data, columns) {
        Object.assign(this, { unit: data.unit, risk: data.risk, copies: data.copies,
            origin: data.origin, size: data.step * GRID_STEPS });
        Object.assign(this, { instances: data.instances, ids: columns.id,
            instanceOf: columns.instance, count: columns.id.length });
        this.kinds = data.kinds.map(kind => ({ ...kind, edges: Model.edgesOf(kind.faces) }));
        this.kindOf = Uint8Array.from(columns.kind);
        this.free = Uint8Array.from(columns.free);
        this.corners = new Uint32Array(columns.corners);
        this.starts = new Uint32Array(this.count + 1);
        for (let element = 0; element < this.count; element++)
            this.starts[element + 1] = this.starts[element] + this.kind(element).corners;
        this.points = new Float32Array(3 * columns.x.length);
        [columns.x, columns.y, columns.z].forEach((along, axis) =>
            along.forEach((value, node) => this.points[3 * node + axis] = value / GRID_STEPS));
        this.fields = new Map(data.fields.map(name => [name, toReals(columns[name])]));
        this.mirrors = data.mirrors.map(plane => new THREE.Plane().setFromNormalAndCoplanarPoint(
            new THREE.Vector3(...plane.slice(3)).normalize(),
            new THREE.Vector3(...this.origin.map((start, axis) => (plane[axis] - start) / this.size))));
    }

    static edgesOf(faces) {
        const pairs = faces.flatMap(face => face.map((slot, i) => [slot, face[(i + 1) % face.length]].sort()));
        return [...new Map(pairs.map(pair => [pair.join(), pair])).values()];
    }

    kind(element) {
        return this.kinds[this.kindOf[element]];
    }

    /** The host's id, after its instance's name if it has one. */
    label(element) {
        const instance = this.instances[this.instanceOf[element]];
        return (instance ? `${instance}.` : "") + this.ids[element];
    }

    /** The element with a label, or -1. */
    find(label) {
        const id = Number(label.split(".").pop());
        return this.ids.findIndex((other, element) => other === id && this.label(element) === label);
    }

    corner(element, slot) {
        return new THREE.Vector3().fromArray(this.points, 3 * this.corners[this.starts[element] + slot]);
    }

    centre(element) {
        const sum = new THREE.Vector3(), count = this.kind(element).corners;
        for (let slot = 0; slot < count; slot++) sum.add(this.corner(element, slot));
        return sum.divideScalar(count);
    }

    /** A coordinate in the model's own unit. */
    coordinate(value, axis) {
        const own = this.origin[axis] + value * this.size;
        return Math.abs(own) < this.size / GRID_STEPS ? 0 : own;
    }

    /** The element with the greatest value among those that pass a test, or -1 if all have 0. */
    hottest(values, test = () => true) {
        let [best, most] = [-1, 0];
        for (let element = 0; element < this.count; element++) {
            if (values[element] > most && test(element)) [best, most] = [element, values[element]];
        }
        return best;
    }
}
