// Draws the scene's triangles on a plain canvas, for browsers without WebGL, as on many remote desktops.
"use strict";

/** The share of a colour that does not depend on the light, and where the light is as seen from the camera. */
const AMBIENT = 0.66, LIGHT = new THREE.Vector3(0.25, 0.5, 1).normalize();

class SoftwareRenderer {
    domElement = document.createElement("canvas");

    setSize(width, height) {
        Object.assign(this.domElement, { width, height });
    }

    render(scene, camera) {
        const { width, height } = this.domElement;
        this.image = new ImageData(width, height);
        this.depths = new Float32Array(width * height).fill(Infinity);
        scene.traverseVisible(object => object.isMesh && object.geometry.index && this.drawMesh(object, camera));
        this.domElement.getContext("2d").putImageData(this.image, 0, 0);
    }

    drawMesh({ geometry, material, matrixWorld }, camera) {
        const { width, height } = this.domElement, [plane] = material.clippingPlanes ?? [];
        const index = geometry.index.array, { position, color } = geometry.attributes;
        const corners = [0, 1, 2].map(() => new THREE.Vector3());
        const side = new THREE.Vector3(), normal = new THREE.Vector3(), kept = [1, 1, 1];
        for (let i = 0; i < index.length; i += 3) {
            corners.forEach((corner, k) => {
                corner.fromBufferAttribute(position, index[i + k]).applyMatrix4(matrixWorld);
                kept[k] = plane ? plane.distanceToPoint(corner) : 1;
                corner.applyMatrix4(camera.matrixWorldInverse);
            });
            normal.subVectors(corners[1], corners[0]).cross(side.subVectors(corners[2], corners[0])).normalize();
            const shade = AMBIENT + (1 - AMBIENT) * Math.max(0, Math.sign(normal.z) * normal.dot(LIGHT));
            for (const corner of corners) corner.applyMatrix4(camera.projectionMatrix)
                .set((corner.x + 1) * width / 2, (1 - corner.y) * height / 2, corner.z);
            this.fill(corners, kept, color.array, 3 * index[i], shade);
        }
    }

    /** Fills the pixels of a triangle that are nearest so far and on the kept side of the section. */
    fill([a, b, c], kept, colours, colour, shade) {
        const { depths, image: { data, width, height } } = this, area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
        const left = Math.max(0, Math.ceil(Math.min(a.x, b.x, c.x))), right = Math.min(width - 1, Math.max(a.x, b.x, c.x));
        const bottom = Math.min(height - 1, Math.max(a.y, b.y, c.y));
        for (let y = Math.max(0, Math.ceil(Math.min(a.y, b.y, c.y))); y <= bottom; y++) {
            for (let x = left; x <= right; x++) {
                const v = ((x - a.x) * (c.y - a.y) - (c.x - a.x) * (y - a.y)) / area;
                const w = ((b.x - a.x) * (y - a.y) - (x - a.x) * (b.y - a.y)) / area;
                const u = 1 - v - w, depth = u * a.z + v * b.z + w * c.z, pixel = y * width + x;
                if (Math.min(u, v, w) >= -1e-9 && depth < depths[pixel] && u * kept[0] + v * kept[1] + w * kept[2] >= 0) {
                    depths[pixel] = depth;
                    for (let channel = 0; channel < 3; channel++) data[4 * pixel + channel] = shade * colours[colour + channel];
                    data[4 * pixel + 3] = 255;
                }
            }
        }
    }
}
