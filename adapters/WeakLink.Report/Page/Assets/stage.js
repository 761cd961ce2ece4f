// The scene, its camera and what is drawn over it.
"use strict";

const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(axis => new THREE.Vector3(...axis));

class Stage {
    // The overlay's units. The canvas has a fixed size too, so that it prints as it shows.
    static WIDTH = 900;
    static HEIGHT = 500;

    scene = new THREE.Scene();
    parts = new THREE.Group();
    camera = new THREE.OrthographicCamera();
    /** The section: its axis and level, or null. */
    cut = null;
    /** The pairs of points that outline the picked element. */
    outline = [];

    constructor(frame) {
        this.frame = frame;
        this.renderer = Stage.webGl() ?? new SoftwareRenderer();
        this.accelerated = !(this.renderer instanceof SoftwareRenderer);
        const pixels = this.accelerated ? 2 : 1.5;
        this.renderer.setSize(pixels * Stage.WIDTH, pixels * Stage.HEIGHT, false);
        frame.prepend(this.renderer.domElement);
        this.renderer.domElement.addEventListener("webglcontextrestored", () => this.redraw());
        const light = new THREE.DirectionalLight(0xffffff, (1 - AMBIENT) * Math.PI);
        light.position.copy(LIGHT);
        this.scene.add(this.parts, this.camera.add(light, light.target), new THREE.AmbientLight(0xffffff, AMBIENT * Math.PI));

        // The outside is clipped by the section; the section's own faces are not.
        const faces = { vertexColors: true, flatShading: true, side: THREE.DoubleSide,
            polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
        const lines = { color: 0, transparent: true, opacity: 0.35 };
        this.clipping = [];
        [this.outsideStyle, this.sectionStyle] = [this.clipping, null].map(clippingPlanes =>
            ({ faces: new THREE.MeshLambertMaterial({ ...faces, clippingPlanes }),
                lines: new THREE.LineBasicMaterial({ ...lines, clippingPlanes }) }));
    }

    static webGl() {
        const canvas = document.createElement("canvas");
        const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
        // Colours go to the screen as the legend has them.
        return context && Object.assign(
            new THREE.WebGLRenderer({ canvas, context, alpha: true }),
            { localClippingEnabled: true, outputColorSpace: THREE.LinearSRGBColorSpace });
    }

    /** Adds triangles, and perhaps lines, once for each image. */
    add({ triangles, lines }, style, images) {
        for (const image of images) {
            const objects = [new THREE.Mesh(triangles, style.faces),
                ...lines ? [new THREE.LineSegments(lines, style.lines)] : []];
            this.parts.add(...objects.map(object =>
                Object.assign(object, { matrix: image, matrixAutoUpdate: false, matrixWorldNeedsUpdate: true })));
        }
    }

    /** Looks from a direction, and fills the picture with what `measure` finds along the camera's axes. */
    look(from, up, measure) {
        const right = up.clone().cross(from).normalize(), axes = [right, from.clone().cross(right), from];
        const { middle, size } = measure(axes), aspect = Stage.WIDTH / Stage.HEIGHT;
        const target = axes.reduce((sum, axis, i) => sum.addScaledVector(axis, middle[i]), new THREE.Vector3());
        const half = 0.56 * Math.max(size[0] / aspect, size[1]), reach = 2 * Math.hypot(...size);
        Object.assign(this.camera,
            { left: -half * aspect, right: half * aspect, top: half, bottom: -half, near: 0, far: 2 * reach, zoom: 1 });
        this.camera.up.copy(up);
        this.camera.position.copy(target).addScaledVector(from, reach);
        this.camera.updateProjectionMatrix();
        // The controls keep the upward direction that they were made with.
        this.controls?.dispose();
        this.controls = Object.assign(new THREE.OrbitControls(this.camera, this.renderer.domElement),
            { target, zoomToCursor: true, enableZoom: false });
        this.controls.addEventListener("change", () => this.redraw());
        this.controls.update();
    }

    redraw() {
        this.pending ??= requestAnimationFrame(() => this.draw());
    }

    draw() {
        cancelAnimationFrame(this.pending);
        this.pending = null;
        this.scene.updateMatrixWorld();
        this.clipping.length = 0;
        if (this.cut) {
            // The half that is nearer the camera goes, so that the section is always in sight.
            const { axis, level } = this.cut;
            const away = Math.sign(this.camera.getWorldDirection(new THREE.Vector3()).getComponent(axis)) || 1;
            this.clipping.push(new THREE.Plane(AXES[axis].clone().multiplyScalar(away), -away * level));
        }
        this.renderer.render(this.scene, this.camera);
        this.drawOverlay();
    }

    drawOverlay() {
        const place = point => {
            const { x, y } = point.clone().project(this.camera);
            return [(x + 1) * Stage.WIDTH / 2, (1 - y) * Stage.HEIGHT / 2];
        };
        const ends = this.outline.map(edge => edge.map(place)), [xs, ys] = [0, 1].map(i => ends.flat().map(point => point[i]));
        const tiny = ends.length && Math.max(...xs) - Math.min(...xs) + Math.max(...ys) - Math.min(...ys) < 24;
        const middle = along => (Math.min(...along) + Math.max(...along)) / 2;
        const ring = tiny ? `M${middle(xs) - 16} ${middle(ys)}a16 16 0 1 0 32 0a16 16 0 1 0 -32 0` : "";
        for (const path of this.frame.querySelectorAll(".outline"))
            path.setAttribute("d", ends.map(([from, to]) => `M${from}L${to}`).join("") + ring);

        const [x, y] = [48, Stage.HEIGHT - 48];
        const tips = AXES.map(axis => axis.clone().transformDirection(this.camera.matrixWorldInverse));
        this.frame.querySelector("#axes").setAttribute("d", tips.map(tip => `M${x} ${y}l${28 * tip.x} ${-28 * tip.y}`).join(""));
        this.frame.querySelectorAll("text").forEach((label, axis) => {
            label.setAttribute("x", x + 38 * tips[axis].x);
            label.setAttribute("y", y + 4 - 38 * tips[axis].y);
            label.style.opacity = Math.abs(tips[axis].z) > 0.97 ? 0 : 1;
        });
    }

    /** What is seen under the pointer: an element and the point that is hit, or null. */
    pick({ clientX, clientY }) {
        const box = this.frame.getBoundingClientRect(), ray = new THREE.Raycaster();
        ray.setFromCamera(new THREE.Vector2(2 * (clientX - box.left) / box.width - 1, 1 - 2 * (clientY - box.top) / box.height),
            this.camera);
        const hit = ray.intersectObjects(this.parts.children.filter(object => object.isMesh))
            .find(({ object, point }) =>
                (object.material.clippingPlanes ?? []).every(plane => plane.distanceToPoint(point) >= 0));
        return hit ? { element: hit.object.geometry.userData.elements[hit.face.a], point: hit.point } : null;
    }
}
