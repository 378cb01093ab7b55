package org.sdm.apps.internal.io.image;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.output.AtomicFile;

/** The formats of image files, and how each is written. */
public enum ImageFormat {
    /** Holds any image exactly. */
    PNG,
    /** Lossy, with 8 bits and no alpha. */
    JPEG,
    /** Grey with no alpha. */
    PGM,
    /** Colour with no alpha. */
    PPM;

    /** Returns the format that the extension of a file to be written asks for. */
    public static ImageFormat of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".png" -> PNG;
            case ".jpg", ".jpeg" -> JPEG;
            case ".pgm" -> PGM;
            case ".ppm" -> PPM;
            default ->
                throw new InputException(
                        file.toString(), "an image's name must end in .png, .jpg, .jpeg, .pgm or .ppm");
        };
    }

    /** Refuses to go on if this format would lose the image's alpha, colour or depth. */
    public void check(Image image, Path file) {
        String lost = "";
        if (this != PNG && image.hasAlpha()) {
            lost = "alpha";
        } else if (this == PGM && image.channels() > 1) {
            lost = "colour";
        } else if (this == JPEG && image.depth() > 8) {
            lost = "16 bits";
        } else if (this == JPEG && Math.max(image.width(), image.height()) > JpegSegments.MAX_SIDE) {
            lost = "length of more than " + JpegSegments.MAX_SIDE + " pixels";
        }
        if (!lost.isEmpty()) {
            throw new InputException(file.toString(), this + " cannot hold the image's " + lost + "; use .png");
        }
    }

    /** Replaces the file with the image, whole or not at all. */
    public void write(Image image, AtomicFile file) {
        check(image, file.path());
        file.write(
                this == PGM || this == PPM ? out -> writeNetpbm(image, out) : out -> Rasters.encode(image, this, out));
    }

    private void writeNetpbm(Image image, OutputStream out) throws IOException {
        String header = (this == PGM ? "P5\n" : "P6\n") + image.width() + " " + image.height() + "\n" + image.maximum();
        out.write((header + "\n").getBytes(StandardCharsets.US_ASCII));
        for (int pixel = 0; pixel < image.width() * image.height(); pixel++) {
            for (int band = 0; band < (this == PGM ? 1 : 3); band++) {
                int sample = image.sample(band % image.channels(), pixel);
                if (image.depth() > 8) {
                    out.write(sample >> 8);
                }
                out.write(sample);
            }
        }
    }
}
