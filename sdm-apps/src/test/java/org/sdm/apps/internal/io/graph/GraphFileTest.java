package org.sdm.apps.internal.io.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdm.apps.internal.io.DataOptions;
import org.sdm.apps.internal.io.FileFixture;
import org.sdm.apps.models.Graph;

class GraphFileTest extends FileFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2\n2 3\n",
                "% KONECT\n# SNAP\n1\t2\n\n2 3 # why\n3 2\n3 3\n",
                "1 2 {'weight': 7, 'color': 'green'}\n2 3 {}\n",
                "weight,Target,Source\n0.5,2.0,1\n7,3,2\n",
                "1 2 0,5\n2 3 1,5\n",
                "\ufeffMy network\r\na;b\r\n\"1\";\"2\"\r\n;\r\n2;3;\r\n",
                "%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n1 1 2\n2 1 -1\n3 2 -1\n3 1 0\n",
                "Creator \"x\"\ngraph\n[ # note\nedge [ source 7 target 8 ] node [ id 7 label \"1\" box [ id 9 ] ]\n"
                        + "node [ id 8 label \"2\" note \"] #\nmore\" ] node[id 3] edge[source 3 target 8]]"
            })
    void readsThePathOnThreeNodes(String content) {
        Graph graph = graph(content);
        assertThat(graph.names()).containsExactly("1", "2", "3");
        assertThat(IntStream.range(0, graph.edges()).mapToObj(e -> graph.from(e) + "-" + graph.to(e)))
                .containsExactly("0-1", "1-2");
    }

    @Test
    void tellsNamesFromAHeader() {
        assertThat(graph("source,target\nNew York,\"Rome, GA\"\n").names()).containsExactly("New York", "Rome, GA");
        assertThat(graph("node1 node2\nnode2 node3\n").edges()).isEqualTo(2);
        assertThat(graph("alone\n").names()).containsExactly("alone");
    }

    @Test
    void refusesWhatIsNoGraph() {
        assertRefused(() -> graph("# nothing\n"), 0, "no nodes");
        assertRefused(() -> graph("a,b\n,c\n"), 2, "no name");
        assertRefused(() -> graph("{\n\"nodes\": []}"), 1, "not an edge list");
        assertRefused(() -> graph("0 1 0\n1 0 1\n0 1 0\n"), 0, "adjacency matrix");
        assertRefused(() -> graph("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n"), 0, "2 × 3");
        assertRefused(() -> graph("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]"), 3, "no node has that id");
        assertRefused(() -> graph("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]"), 3, "another node");
        assertRefused(() -> graph("graph [\nnode [ id 1 ]"), 2, "cut short");
    }

    private Graph graph(String content) {
        return GraphFile.read(file(content), DataOptions.defaults()).graph();
    }
}
