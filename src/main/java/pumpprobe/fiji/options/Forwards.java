package pumpprobe.fiji.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.scijava.command.Command;

/**
 * Lets a command take another's options too. Their texts reach it in its parameter {@code
 * forwarded}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Repeatable(Forwards.All.class)
public @interface Forwards {
  /** The other command. */
  Class<? extends Command> to();

  /** The options of it that are taken; {@code a:b} offers its option b under the name a. */
  String[] keys();

  /** Several of these. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface All {
    /** The annotations. */
    Forwards[] value();
  }
}
