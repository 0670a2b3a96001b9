package pumpprobe.compatibility;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import pumpprobe.spectra.SpectralMap;

/** The classes that stay compatible. */
final class SupportedClasses {
  /** Packages, without those below them, and single classes. */
  static final Set<String> NAMES =
      Set.of(
          "spectra",
          "io",
          "pulse",
          "preparation",
          "tikhonov",
          "deconvolution",
          "exciton",
          "tomography",
          "kinetics",
          "fiji",
          "fiji.commands",
          "fiji.image.MapImages");

  private SupportedClasses() {}

  /** The supported classes of the plugin on the class path, which may be a jar or a folder. */
  static List<Class<?>> load() {
    return new ClassFileImporter()
        .importUrl(SpectralMap.class.getProtectionDomain().getCodeSource().getLocation()).stream()
            .filter(type -> type.getName().startsWith("pumpprobe."))
            .<Class<?>>map(JavaClass::reflect)
            .filter(SupportedClasses::contains)
            .toList();
  }

  /** Whether users can name this class of the plugin, and rely on it. */
  static boolean contains(Class<?> type) {
    return isVisible(type)
        && (NAMES.contains(type.getPackageName().replace("pumpprobe.", ""))
            || NAMES.contains(type.getNestHost().getName().replace("pumpprobe.", "")));
  }

  /** Whether code in another package can name the class. */
  static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }
}
