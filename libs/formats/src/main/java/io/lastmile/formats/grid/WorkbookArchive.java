package io.lastmile.formats.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** The parts of an xlsx file, for what the workbook reader does not give: merged cells, ISO times and a size limit. */
final class WorkbookArchive {
    /** Merged cells that span rows. Rows count from 1, and columns from 0. */
    record Merge(int column, int top, int bottom) {}

    private static final Pattern ISO_TIME = Pattern.compile("(<(?:\\w+:)?c(?: [^<>]{0,200})? t=)[\"']d[\"']");

    /** A cell from column AAA on that has a style and no value. */
    private static final Pattern FAR_AND_EMPTY = Pattern.compile(
            "<(?:\\w+:)?c(?= )(?=[^<>]{0,200} r=[\"'][A-Z]{3})[^<>]{0,200}?(?:/>|>(?:</?(?:\\w+:)?(?:v|is|t) ?/?>){0,4}</(?:\\w+:)?c>)");

    private final Source source;
    private final Map<String, String> partsById = new HashMap<>();
    private final Map<String, List<Merge>> mergesByPart = new HashMap<>();
    private final Set<String> partsToMend = new HashSet<>();
    private final boolean styled;
    private final byte[] mended;

    WorkbookArchive(Source source) throws IOException, XMLStreamException {
        this.source = source;
        try (ZipFile zip = new ZipFile(source.path().toFile())) {
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            checkSize(zip, entries);
            styled = entries.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles\\d*\\.xml"));
            for (ZipEntry entry : entries) {
                if (entry.getName().matches("(?i).*(worksheets/[^/]*\\.xml|workbook\\d*\\.xml\\.rels)"))
                    scan(zip, entry);
            }
            mended = partsToMend.isEmpty() ? new byte[0] : mend(zip, entries);
        }
    }

    ReadableWorkbook open() throws IOException {
        ReadingOptions options = new ReadingOptions(styled, true);
        return mended.length == 0
                ? new ReadableWorkbook(source.path().toFile(), options)
                : new ReadableWorkbook(new ByteArrayInputStream(mended), options);
    }

    List<Merge> merges(String sheetId) {
        return mergesByPart.getOrDefault(partsById.getOrDefault(sheetId, ""), List.of());
    }

    /** The sizes that an archive states may be false, so its parts are unpacked and counted. */
    private void checkSize(ZipFile zip, List<? extends ZipEntry> entries) throws IOException {
        long left = Limits.UNPACKED_MEGABYTES * 1_000_000L;
        byte[] buffer = new byte[1 << 16];
        for (ZipEntry entry : entries) {
            try (InputStream in = zip.getInputStream(entry)) {
                for (int read = 0; read >= 0 && left >= 0; read = in.read(buffer)) left -= read;
            }
            if (left < 0)
                throw source.error("unpacked, the workbook is above the limit of " + Limits.UNPACKED_MEGABYTES
                        + " MB. Remove the sheets that are not needed.");
        }
    }

    private void scan(ZipFile zip, ZipEntry entry) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(entry)) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                if (xml.next() != XMLStreamReader.START_ELEMENT) continue;
                switch (xml.getLocalName()) {
                    case "Relationship" ->
                        partsById.put(
                                xml.getAttributeValue(null, "Id"), fileName(xml.getAttributeValue(null, "Target")));
                    case "mergeCell" ->
                        addMerge(
                                fileName(entry.getName()),
                                xml.getAttributeValue(null, "ref").split(":", -1));
                    case "c" -> {
                        String address = xml.getAttributeValue(null, "r");
                        boolean isFar = address != null && address.length() > 3 && address.charAt(2) >= 'A';
                        if (isFar || "d".equals(xml.getAttributeValue(null, "t"))) partsToMend.add(entry.getName());
                    }
                    default -> {}
                }
            }
        }
    }

    private void addMerge(String part, String[] corners) {
        CellAddress first = new CellAddress(corners[0]);
        CellAddress last = new CellAddress(corners[corners.length - 1]);
        if (last.getRow() > first.getRow())
            mergesByPart
                    .computeIfAbsent(part, unused -> new ArrayList<>())
                    .add(new Merge(first.getColumn(), first.getRow() + 1, last.getRow() + 1));
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /**
     * The reader knows no cells of type d, whose text is a date or a time as people write them. It also pads each row up
     * to its last cell, which takes long where a whole row was formatted.
     */
    private byte[] mend(ZipFile zip, List<? extends ZipEntry> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : entries) {
                copy.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    if (partsToMend.contains(entry.getName())) {
                        String xml = ISO_TIME.matcher(new String(in.readAllBytes(), ISO_8859_1))
                                .replaceAll("$1\"str\"");
                        copy.write(FAR_AND_EMPTY.matcher(xml).replaceAll("").getBytes(ISO_8859_1));
                    } else {
                        in.transferTo(copy);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }
}
