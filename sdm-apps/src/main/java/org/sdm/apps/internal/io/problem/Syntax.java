package org.sdm.apps.internal.io.problem;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdm.apps.InputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;

/** Turns YAML or JSON into {@link Node}s, within limits. Both arrive as a stream of the same tokens. */
final class Syntax {
    private static final int MAX_CHARACTERS = 16 << 20;
    private static final int MAX_DEPTH = 64;
    private static final int MAX_REPEATED_TOKENS = 1_000_000;
    private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+\"");

    private enum Kind {
        SCALAR,
        LIST,
        MAP,
        END
    }

    private record Token(Kind kind, String text, int line) {}

    /** An anchor and the place among the tokens at which its value starts. */
    private record Opening(@Nullable String anchor, int start) {}

    private final String file;
    private final List<Token> tokens = new ArrayList<>();
    private final List<Opening> open = new ArrayList<>();
    private final Map<String, int[]> anchors = new HashMap<>();
    private int repeated;
    private int next;

    private Syntax(String file) {
        this.file = file;
    }

    static Node parse(String file, String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw new InputException(
                    file, "a problem file holds at most 16 MiB; put its matrices in files of their own");
        }
        Syntax syntax = new Syntax(file);
        // Text copied from a web page has no-break spaces, which neither format takes for blanks.
        String spaced = text.replace('\u00a0', ' ');
        if (JSON.matcher(spaced).lookingAt()) {
            syntax.scanJson(spaced);
        } else {
            syntax.scanYaml(spaced);
        }
        if (syntax.tokens.isEmpty()) {
            throw new InputException(file, "the file is empty");
        }
        Node root = syntax.value(new Node.Place(file, syntax.line(), ""), 0);
        if (syntax.next < syntax.tokens.size()) {
            throw new InputException(
                    file, syntax.line(), "a second document starts here, but a file holds one problem");
        }
        return root;
    }

    private void scanJson(String text) {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                int line = parser.currentTokenLocation().getLineNr();
                switch (token) {
                    case START_OBJECT -> begin(Kind.MAP, null, line);
                    case START_ARRAY -> begin(Kind.LIST, null, line);
                    case END_OBJECT, END_ARRAY -> end(line);
                    case VALUE_NULL -> tokens.add(new Token(Kind.SCALAR, "", line));
                    default -> tokens.add(new Token(Kind.SCALAR, parser.getText(), line));
                }
            }
        } catch (JsonProcessingException invalid) {
            JsonLocation where = invalid.getLocation();
            String cause = invalid.getOriginalMessage()
                    .replaceAll("(?s)( \\((start marker|for \\w+ starting|not recog)|: enable).*", "");
            throw new InputException(file, where == null ? 0 : where.getLineNr(), "not valid JSON: " + cause);
        } catch (IOException failure) {
            throw InputException.of(file, "read", failure);
        }
    }

    private void scanYaml(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_CHARACTERS);
        try {
            ParserImpl parser = new ParserImpl(new YamlText(text), options);
            while (!parser.checkEvent(Event.ID.StreamEnd)) {
                accept(parser.getEvent());
            }
        } catch (MarkedYAMLException invalid) {
            Mark context = invalid.getContextMark();
            String during =
                    context == null ? "" : " (" + invalid.getContext() + " from line " + (context.getLine() + 1) + ")";
            throw new InputException(
                    file, invalid.getProblemMark().getLine() + 1L, "not valid YAML: " + invalid.getProblem() + during);
        } catch (ReaderException invalid) {
            String character = Character.toString(invalid.getCodePoint());
            long line = text.substring(0, text.indexOf(character) + 1).lines().count();
            throw new InputException(file, line, "not valid YAML: it holds the character " + character);
        } catch (YAMLException invalid) {
            throw new InputException(file, "not valid YAML: " + invalid.getMessage());
        }
    }

    private void accept(Event event) {
        int line = event.getStartMark().getLine() + 1;
        String anchor = event instanceof NodeEvent node ? node.getAnchor() : null;
        if (event instanceof AliasEvent alias) {
            repeat(alias.getAnchor(), line);
        } else if (event instanceof ScalarEvent scalar) {
            boolean nothing = scalar.isPlain()
                    && (scalar.getValue().equals("~") || scalar.getValue().equals("null"));
            tokens.add(new Token(Kind.SCALAR, nothing ? "" : scalar.getValue().strip(), line));
            remember(new Opening(anchor, tokens.size() - 1));
        } else if (event.is(Event.ID.MappingStart)) {
            begin(Kind.MAP, anchor, line);
        } else if (event.is(Event.ID.SequenceStart)) {
            begin(Kind.LIST, anchor, line);
        } else if (event.is(Event.ID.MappingEnd) || event.is(Event.ID.SequenceEnd)) {
            end(line);
        }
    }

    private void begin(Kind kind, @Nullable String anchor, int line) {
        checkDepth(open.size(), line);
        open.add(new Opening(anchor, tokens.size()));
        tokens.add(new Token(kind, "", line));
    }

    private void end(int line) {
        tokens.add(new Token(Kind.END, "", line));
        remember(open.remove(open.size() - 1));
    }

    private void remember(Opening finished) {
        if (finished.anchor() != null) {
            anchors.put(finished.anchor(), new int[] {finished.start(), tokens.size()});
        }
    }

    private void repeat(String anchor, int line) {
        int[] span = anchors.get(anchor);
        if (span == null) {
            throw new InputException(file, line, "the alias *" + anchor + " has no finished &" + anchor + " above it");
        }
        repeated += span[1] - span[0];
        if (repeated > MAX_REPEATED_TOKENS) {
            throw new InputException(file, line, "aliases repeat more than " + MAX_REPEATED_TOKENS + " values");
        }
        tokens.addAll(List.copyOf(tokens.subList(span[0], span[1])));
    }

    private void checkDepth(int depth, int line) {
        if (depth >= MAX_DEPTH) {
            throw new InputException(file, line, "values are nested more than " + MAX_DEPTH + " deep");
        }
    }

    private int line() {
        return tokens.get(next).line();
    }

    private Node value(Node.Place place, int depth) {
        Token first = tokens.get(next++);
        if (first.kind() == Kind.SCALAR) {
            return Node.scalar(place, first.text());
        }
        checkDepth(depth, first.line());
        List<Node> items = new ArrayList<>();
        Map<String, Node> fields = new LinkedHashMap<>();
        while (tokens.get(next).kind() != Kind.END) {
            if (first.kind() == Kind.LIST) {
                items.add(value(place.item(items.size(), line()), depth + 1));
                continue;
            }
            Node key = value(new Node.Place(file, line(), place.key()), depth + 1);
            Node.Place child = place.child(key.text(), key.line());
            Node earlier = fields.put(key.text(), value(child, depth + 1));
            if (earlier != null) {
                throw child.error("the key is repeated; it is on line " + earlier.line() + " too");
            }
        }
        next++;
        return first.kind() == Kind.LIST ? Node.list(place, items) : Node.map(place, fields);
    }
}
