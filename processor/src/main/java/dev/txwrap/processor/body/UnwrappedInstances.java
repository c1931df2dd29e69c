package dev.txwrap.processor.body;

import com.sun.source.tree.ClassTree;
import dev.txwrap.processor.report.DiagnosticId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** {@code UnwrappedInstance}: an object whose transactional methods nothing intercepts. */
final class UnwrappedInstances {
  /** A {@code new}, or the declaration of a subclass that can have no wrapper. */
  static final class Creation {
    final Site site;
    final TypeElement type;
    final String message;

    /** The variable that it is put into. */
    @Nullable Element holder;

    /** Whether a transactional method is seen to be called on the bare object. */
    boolean called;

    /** Whether a container may yet proxy the object, so that only such a call is a fault. */
    boolean mayBeProxied;

    Creation(Site site, TypeElement type, String message) {
      this.site = site;
      this.type = type;
      this.message = message;
    }

    boolean isDeclaration() {
      return site.tree() instanceof ClassTree;
    }
  }

  private final Knowledge known;
  private final List<Creation> creations = new ArrayList<>();

  /** The variables that are given to a delegate wrapper, with their declared classes. */
  private final Map<Element, TypeElement> targetVariables = new HashMap<>();

  /** The declared classes of targets that come from somewhere unknown. */
  private final Set<TypeElement> targetsOfUnknownOrigin = new HashSet<>();

  private final Set<TypeElement> targetClasses = new HashSet<>();
  private final Set<TypeElement> delegatesInUse = new HashSet<>();
  private final Set<TypeElement> servedBySubclass = new HashSet<>();

  UnwrappedInstances(Knowledge known) {
    this.known = known;
  }

  void add(Creation creation) {
    creations.add(creation);
  }

  /** Notes that the delegate wrapper of {@code wrapped} is built around a new {@code target}. */
  void addDelegateOfNew(TypeElement wrapped, TypeElement target) {
    delegatesInUse.add(wrapped);
    targetClasses.add(target);
  }

  /** The same for a target that is built elsewhere, and perhaps held by a variable. */
  void addDelegate(TypeElement wrapped, TypeElement target, @Nullable Element variable) {
    addDelegateOfNew(wrapped, target);
    if (variable == null) {
      targetsOfUnknownOrigin.add(target);
    } else {
      targetVariables.put(variable, target);
    }
  }

  void addSubclassWrapped(TypeElement type) {
    servedBySubclass.addAll(known.classes().lineage(type));
  }

  /** Whether this compilation gives an object of the class to a delegate. Ask after the check. */
  boolean goesToDelegate(TypeElement type) {
    return targetClasses.contains(type);
  }

  /** False if the interface is seen to be used through subclass wrappers alone. */
  boolean mayUseDelegateOf(TypeElement type) {
    return delegatesInUse.contains(type) || !servedBySubclass.contains(type);
  }

  void check(Reports reports) {
    Set<Element> holders = new HashSet<>();
    creations.forEach(creation -> holders.add(creation.holder));
    targetVariables.forEach(
        (variable, type) -> {
          if (!holders.contains(variable)) {
            targetsOfUnknownOrigin.add(type);
          }
        });
    List<Creation> unwrapped = new ArrayList<>();
    for (Creation creation : creations) {
      if (creation.holder != null && targetVariables.containsKey(creation.holder)) {
        targetClasses.add(creation.type);
      } else if (creation.called || !mayBeWrappedElsewhere(creation)) {
        unwrapped.add(creation);
      }
    }
    for (Creation creation : unwrapped) {
      if (!creation.isDeclaration() || !goesToDelegate(creation.type)) {
        reports.warn(DiagnosticId.UNWRAPPED_INSTANCE, creation.site, creation.message);
      }
    }
    creations.clear();
  }

  private boolean mayBeWrappedElsewhere(Creation creation) {
    return creation.mayBeProxied
        || known.classes().lineage(creation.type).stream()
            .anyMatch(targetsOfUnknownOrigin::contains);
  }
}
