package pumpprobe.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.command.Command;

/** The listings lose a line on every kind of break, and none on a compatible change. */
class ListingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | class A { public void f() {} }               | class A {}
          true  | class A { public void f() {} }               | class A { void f() {} }
          true  | class A { public void f() {} }               | class A { public final void f() {} }
          true  | class A { public void f() {} }               | class A { public static void f() {} }
          true  | class A { public void f() {} }               | class A { public void f() throws Exception {} }
          true  | class A { protected void f() {} }            | class A {}
          true  | class A { public void f(int i) {} }          | class A { public void f(long i) {} }
          true  | class A { public void f(int... i) {} }       | class A { public void f(int[] i) {} }
          true  | interface A { List<String> f(); }            | interface A { List<Object> f(); }
          true  | interface A { void f(); }                    | interface A { void f(); void g(); }
          true  | interface A { int N = 1; }                   | interface A { int N = 2; }
          true  | interface A<T> {}                            | interface A<T extends Number> {}
          true  | class A {}                                   | final class A {}
          true  | class A {}                                   | abstract class A {}
          true  | class A implements Cloneable {}              | class A {}
          true  | record A(int x) {}                           | record A(int x, int y) {}
          true  | enum A { X, Y }                              | enum A { X }
          false | enum A { X }                                 | enum A { X, Y }
          false | record A(int x) {}                           | record A(int x, int y) { public A(int x) { this(x, 0); } }
          false | interface A { void f(); }                    | interface A { void f(); default void g() {} }
          false | final class A { void f() {} }                | class A { public void g() {} }
          false | class A { public void f() {} }               | class A extends B {} class B { public void f() {} }
          """)
  void classes(boolean breaks, String before, String after) throws Exception {
    assertVerdict(breaks, before, after, ClassListing::promises);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | @Parameter Double fwhm;                      | @Parameter Double width;
          true  | @Parameter Double fwhm;                      | @Parameter Integer fwhm;
          true  | @Parameter Double gdd = 0.0;                 | @Parameter Double gdd = 1.0;
          true  | @Parameter(choices = {"a", "b"}) String s;   | @Parameter(choices = {"a"}) String s;
          true  | @Parameter String s;                         | @Parameter(choices = {"a"}) String s;
          true  | @Parameter(required = false) Double a;       | @Parameter Double a;
          true  | @Parameter Double a;                         | @Parameter Double a, b;
          true  | @Parameter(type = ItemIO.OUTPUT) String out; | String out;
          false | @Parameter(choices = {"a"}) String s;        | @Parameter(choices = {"a", "b"}) String s;
          false | @Parameter Double a;                         | @Parameter Double a; @Parameter(required = false) Double b;
          """)
  void commands(boolean breaks, String before, String after) throws Exception {
    String command =
        "@Plugin(type = Command.class) class A implements Command { public void run() {} %s }";
    assertVerdict(
        breaks,
        command.formatted(before),
        command.formatted(after),
        type -> CommandListing.promises(type.asSubclass(Command.class)));
  }

  private void assertVerdict(
      boolean breaks, String before, String after, Function<Class<?>, List<String>> listing)
      throws Exception {
    List<String> broken = Release.broken(list(before, listing), list(after, listing));
    assertEquals(breaks, !broken.isEmpty(), broken.toString());
  }

  private List<String> list(String source, Function<Class<?>, List<String>> listing)
      throws IOException, ClassNotFoundException {
    Path out = Files.createTempDirectory(folder, "classes");
    Path file =
        Files.writeString(
            out.resolve("A.java"),
            "package pumpprobe; import java.util.List; import org.scijava.ItemIO;"
                + " import org.scijava.command.Command; import org.scijava.plugin.*; public "
                + source);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", out.toString(), file.toString()));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {out.toUri().toURL()}, getClass().getClassLoader())) {
      return listing.apply(loader.loadClass("pumpprobe.A"));
    }
  }
}
