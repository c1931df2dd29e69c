package dev.txwrap.processor.body;

import dev.txwrap.processor.model.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Judges an application's method by its declaration, when this compilation has no body for it: it
 * comes from a class file, or a framework implements it. Without a sign of database work it has no
 * effects, since a false alarm costs more than a miss.
 */
final class UnseenMethods {
  /** How close to the database a class is. */
  private enum Tier {
    /** Talks to it, so nearly all its methods are database work. */
    DAO,
    /** Holds a repository, and does much else besides. */
    SERVICE,
    OTHER
  }

  private static final Pattern DAO_NAME = Pattern.compile(".*(Dao|DAO|Repository|Repo)(Impl)?");
  private static final Set<String> MAPPER_WRITES = Verbs.words("insert update delete upsert");

  /** Caches, indexes and file stores save, update and delete too, but do none of these. */
  private static final Set<String> SQL_VERBS = Verbs.words("insert persist upsert");

  private final Classes classes;
  private final DatabaseApis apis;
  private final Map<TypeElement, Tier> tiers = new HashMap<>();

  UnseenMethods(Classes classes, DatabaseApis apis) {
    this.classes = classes;
    this.apis = apis;
  }

  Set<Effect> effectsOf(ExecutableElement method, boolean transactional) {
    TypeElement owner = Names.owner(method);
    if (DatabaseApis.isLibrary(owner)) {
      return Effect.NONE;
    }
    Set<Effect> declared = apis.effectsOf(owner, method);
    if (declared != null) {
      return declared;
    }
    if (method.getParameters().stream()
        .anyMatch(each -> classes.is(classOf(each), "java.sql.ResultSet"))) {
      return Effect.READ;
    }
    Tier tier = Classes.isStatic(method) ? Tier.OTHER : tierOf(owner);
    if (transactional
        || tier == Tier.DAO
        || declaresSqlException(method)
        || method.getParameters().stream().anyMatch(this::isHandle)) {
      return Verbs.guessEffects(method);
    }
    if (tier == Tier.SERVICE && (Verbs.writes(method) || Verbs.reads(method))) {
      return Verbs.guessEffects(method);
    }
    if (isXmlMapper(owner)) {
      return effectsOfMapperMethod(method);
    }
    if (owner.getKind().isInterface() && SQL_VERBS.contains(Verbs.verbOf(method))) {
      return Effect.WRITE;
    }
    return Verbs.writes(method) ? Effect.of(Effect.SOUNDS_LIKE_WRITE) : Effect.NONE;
  }

  boolean declaresSqlException(ExecutableElement method) {
    return method.getThrownTypes().stream()
        .anyMatch(type -> classes.is(Classes.classOf(type), "java.sql.SQLException"));
  }

  private Tier tierOf(TypeElement type) {
    return tiers.computeIfAbsent(
        type,
        unused -> {
          List<VariableElement> fields =
              classes.lineage(type).stream()
                  .flatMap(each -> ElementFilter.fieldsIn(each.getEnclosedElements()).stream())
                  .toList();
          if (isDaoInterface(type) || fields.stream().anyMatch(this::isHandle)) {
            return Tier.DAO;
          }
          return fields.stream().anyMatch(this::isRepository) ? Tier.SERVICE : Tier.OTHER;
        });
  }

  private boolean isHandle(VariableElement variable) {
    return apis.isHandle(classOf(variable));
  }

  private boolean isRepository(VariableElement variable) {
    TypeElement type = classOf(variable);
    return type != null && (apis.isRepository(type) || isDaoInterface(type));
  }

  private static @Nullable TypeElement classOf(VariableElement variable) {
    return Classes.classOf(variable.asType());
  }

  private boolean isDaoInterface(TypeElement type) {
    return type.getKind().isInterface()
        && DAO_NAME.matcher(type.getSimpleName()).matches()
        && !apis.isSpringData(type)
        && !DatabaseApis.isLibrary(type);
  }

  // MyBatis mappers that are bound in XML bear no annotation; MapStruct's share their suffix.
  private static boolean isXmlMapper(TypeElement type) {
    return type.getKind().isInterface()
        && type.getSimpleName().toString().endsWith("Mapper")
        && !Annotations.has(type, "org.mapstruct.Mapper");
  }

  private static Set<Effect> effectsOfMapperMethod(ExecutableElement method) {
    String verb = Verbs.verbOf(method);
    if (MAPPER_WRITES.contains(verb)) {
      return Effect.WRITE;
    }
    return verb.equals("select") ? Effect.READ : Effect.NONE;
  }
}
