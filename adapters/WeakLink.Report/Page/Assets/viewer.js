// Joins the controls, the model and the stage.
"use strict";

const byId = id => document.getElementById(id);

class Viewer {
    static MOST_MIRRORED_ELEMENTS = 500_000;
    static MOST_OUTLINED_FACES = 6000;

    constructor(model) {
        this.model = model;
        this.stage = new Stage(byId("stage"));
        this.polygons = outside(model);
        this.outside = { triangles: this.polygons.triangles() };
        this.allImages = mirrorImages(model, Math.min(model.copies, 1000, Viewer.MOST_MIRRORED_ELEMENTS / model.count));
        this.rows = [...document.querySelectorAll("#hottest tbody tr")];
        for (const name of model.fields.keys()) byId("field").add(new Option(FIELD_NAMES[name], name));
        document.querySelectorAll(".coloured").forEach(part => part.hidden = !model.risk);
        byId("cutting").hidden = model.kinds.every(kind => kind.sheet)
            && extents(model, this.allImages, AXES).size.some(size => size < 1e-6);
        byId("mirror").parentNode.hidden = this.allImages.length === 1;
        byId("mirror").checked = this.allImages.length > 1;
        byId("edges").parentNode.hidden = !this.stage.accelerated;
        byId("edges").checked = this.polygons.elements.length * this.allImages.length < Viewer.MOST_OUTLINED_FACES;
        this.listen();
        this.reset();
    }

    get values() {
        return this.model.fields.get(byId("field").value) ?? [];
    }

    get images() {
        return byId("mirror").checked ? this.allImages : this.allImages.slice(0, 1);
    }

    listen() {
        const frame = byId("stage"), on = (id, event, action) => byId(id).addEventListener(event, action);
        on("field", "change", () => this.recolour());
        on("decades", "change", () => this.recolour());
        on("section", "change", () => this.cutThrough(Number(byId("section").value)));
        on("position", "input", () => this.rebuild());
        on("edges", "change", () => this.rebuild());
        on("mirror", "change", () => this.reset());
        on("reset", "click", () => this.reset());
        // The wheel scrolls the page until the picture is clicked.
        on("stage", "pointerdown", event => {
            this.pressed = event;
            this.stage.controls.enableZoom = true;
        });
        frame.addEventListener("pointerleave", () => this.stage.controls.enableZoom = false);
        frame.addEventListener("click", event => {
            if (Math.hypot(event.clientX - this.pressed.clientX, event.clientY - this.pressed.clientY) > 4) return;
            const hit = this.stage.pick(event);
            this.select(hit?.element ?? -1, hit?.point);
        });
        for (const row of this.rows) {
            row.tabIndex = 0;
            row.addEventListener("keydown", event => event.key === "Enter" && row.click());
            row.addEventListener("click", () => {
                this.reveal(this.model.find(row.cells[0].textContent));
                byId("view").scrollIntoView({ behavior: "smooth" });
            });
        }
    }

    /** Faces the risk, with the worst element picked, and cuts the part open if the outside does not show it. */
    reset() {
        const { model, images, values } = this, { size } = this.box = extents(model, images, AXES);
        // Plates lie flat and bars lie down. Of equal sides, y is up.
        const thinnest = [1, 2, 0].find(axis => size[axis] < 1.3 * Math.min(...size) + 1e-6);
        const side = hotSide(model, this.polygons, images, values).toArray().map(value => value < -0.05 ? -1 : 1);
        const longest = size.lastIndexOf(Math.max(...size.filter((_, axis) => axis !== thinnest)));
        const flat = size[thinnest] < 1e-6;
        const weights = size.map((_, axis) => axis === thinnest ? 0.8 : axis === longest ? 0.45 : 1);
        const from = flat ? AXES[thinnest] : new THREE.Vector3(...side.map((sign, axis) => sign * weights[axis])).normalize();
        const up = flat ? AXES[thinnest === 1 ? 2 : 1] : AXES[thinnest].clone().multiplyScalar(side[thinnest]);
        this.stage.look(from, up, axes => extents(model, images, axes));
        this.facing = weights.indexOf(1);

        const hottest = model.hottest(values), shown = model.hottest(values, element => this.isOutside(element));
        this.select(this.rows.length ? model.find(this.rows[0].cells[0].textContent) : -1);
        const hidden = hottest >= 0 && !(values[shown] > values[hottest] / 3);
        if (hidden) this.select(hottest);
        this.recolour();
        this.cutThrough(hidden ? this.facing : -1);
    }

    isOutside(element) {
        return this.model.free[element] > 0 || this.model.kind(element).sheet;
    }

    reveal(element) {
        if (element < 0) return;
        this.select(element);
        this.cutThrough(this.stage.cut?.axis ?? (this.isOutside(element) ? -1 : this.facing));
    }

    /** Puts the section through the picked element, or else through the middle. An axis of -1 removes it. */
    cutThrough(axis) {
        byId("section").value = axis;
        byId("position").disabled = axis < 0;
        byId("position").value = axis >= 0 && this.centre
            ? (this.centre.getComponent(axis) - this.box.low[axis]) / this.box.size[axis] : 0.5;
        this.rebuild();
    }

    recolour() {
        this.scale = new ColourScale(this.values, this.values[this.model.hottest(this.values)], Number(byId("decades").value));
        this.scale.drawLegend(byId("bands"), byId("floor").firstChild);
        byId("quantity").textContent = FIELD_NAMES[byId("field").value];
        for (const part of [this.outside, this.section]) if (part) this.scale.paint(part.triangles);
        this.stage.redraw();
    }

    rebuild() {
        const { model, stage, images } = this, axis = Number(byId("section").value), outlined = byId("edges").checked;
        stage.parts.clear();
        stage.add({ ...this.outside, lines: outlined && (this.outlines ??= this.polygons.outlines()) },
            stage.outsideStyle, images);
        for (const geometry of Object.values(this.section ?? {})) geometry?.dispose();
        this.section = null;
        stage.cut = axis < 0 ? null : { axis, level: this.box.low[axis] + byId("position").value * this.box.size[axis] };
        if (stage.cut) {
            const polygons = section(model, images, axis, stage.cut.level);
            this.section = { triangles: polygons.triangles(), lines: outlined ? polygons.outlines() : null };
            this.scale.paint(this.section.triangles);
            stage.add(this.section, stage.sectionStyle, [new THREE.Matrix4()]);
        }
        byId("shown").textContent = [
            images.length > 1 ? `Shown: ${images.length} copies of the model, mirrored in its symmetry planes.` : "",
            images.length < model.copies ? `The part is ${formatted(model.copies / images.length)} times what is shown.` : "",
            stage.cut ? `Section at ${"xyz"[axis]} = ${formatted(model.coordinate(stage.cut.level, axis))} ${model.unit}.` : "",
        ].join(" ");
        stage.redraw();
    }

    /** Picks an element, or none with -1: in the image that is nearest a point, or else in the model itself. */
    select(element, near) {
        const { model, stage } = this;
        stage.redraw();
        [this.centre, stage.outline, byId("picked").textContent] = [null, [], ""];
        for (const row of this.rows)
            row.classList.toggle("picked", element >= 0 && row.cells[0].textContent === model.label(element));
        if (element < 0) return;
        const centre = model.centre(element), gap = image => near ? centre.clone().applyMatrix4(image).distanceTo(near) : 0;
        const image = this.images.reduce((best, other) => gap(other) < gap(best) ? other : best);
        this.centre = centre.clone().applyMatrix4(image);
        stage.outline = model.kind(element).edges.map(edge => edge.map(slot => model.corner(element, slot).applyMatrix4(image)));
        const name = Object.assign(document.createElement("b"), { textContent: `Element ${model.label(element)}` });
        const place = centre.toArray().map((value, axis) => formatted(model.coordinate(value, axis))).join(", ");
        const share = risk => model.risk ? ` (${formatted(100 * (risk / model.risk))} % of the part's)` : "";
        const facts = [...model.fields].reverse()
            .filter(([field, values]) => field === "risk" || values[element] > 0)
            .map(([field, values]) => field === "risk"
                ? `risk ${formatted(values[element])}${share(values[element])}`
                : `${FIELD_NAMES[field].toLowerCase()} ${formatted(values[element])}`);
        byId("picked").append(name, [` at (${place}) ${model.unit}`, ...facts].join(" · "));
    }
}

byId("status").textContent = "Loading the 3D view…";
Model.read(byId("model").textContent).then(model => {
    byId("viewer").hidden = false;
    window.viewer = new Viewer(model);
    window.viewer.stage.draw();
    byId("status").hidden = true;
}).catch(error => {
    byId("viewer").hidden = true;
    byId("status").textContent = `This browser cannot show the 3D view (${error.message}). The rest of this page is complete.`;
}).finally(() => document.body.dataset.ready = "");
