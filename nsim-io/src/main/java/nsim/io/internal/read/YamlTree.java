package nsim.io.internal.read;

import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML to its syntax tree, with none of the library's means of making objects. */
public final class YamlTree {
  private YamlTree() {}

  /** Returns null for a text with no document. */
  public static @Nullable Node of(String text, LoaderOptions limits) {
    return new Composer(new ParserImpl(new StreamReader(text), limits), new Resolver(), limits)
        .getSingleNode();
  }
}
