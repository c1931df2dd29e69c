package dev.txwrap.processor.body;

import dev.txwrap.processor.model.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Judges an application's method by its declaration, when this compilation has no body for it: it
 * comes from a class file, a framework implements it, or it is a stub. Without a sign of database
 * work it has no effects, since a false alarm costs more than a miss.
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

  private static final Set<String> MAPPER_WRITES = Verbs.words("insert update delete upsert");

  /** Caches, indexes and file stores save, update and delete too, but do none of these. */
  private static final Set<String> SQL_VERBS = Verbs.words("insert persist upsert");

  private final Classes classes;
  private final DatabaseApis apis;
  private final Map<TypeElement, Tier> tiers = new HashMap<>();
  private final Map<TypeElement, Boolean> xmlMappers = new HashMap<>();
  private final Map<TypeElement, Boolean> standInDaos = new HashMap<>();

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
    if (xmlMappers.computeIfAbsent(owner, Roles::isXmlMapper)) {
      return effectsOfMapperMethod(method);
    }
    String verb = Verbs.verbOf(method);
    if (owner.getKind().isInterface()
        && !Roles.isOtherSystem(owner)
        && (SQL_VERBS.contains(verb) || (verb.equals("save") && Roles.isService(owner)))) {
      return Effect.WRITE;
    }
    if (method.getModifiers().contains(Modifier.ABSTRACT) && isCommand(method)) {
      return effectsOfCommand(method);
    }
    return Verbs.writes(method) ? Effect.of(Effect.SOUNDS_LIKE_WRITE) : Effect.NONE;
  }

  /** The effects that a {@link Stubs stub}, or a method of a DAO in memory, stands for. */
  Set<Effect> effectsOfStandIn(ExecutableElement method) {
    boolean isHook = method.isDefault() || method.getModifiers().contains(Modifier.PROTECTED);
    return !isHook && isCommand(method) ? effectsOfCommand(method) : Effect.NONE;
  }

  /**
   * Whether it is an operation of a class that is named as a DAO and holds nothing with which to
   * reach any store, such as one that keeps its rows in a map.
   */
  boolean isOfStandInDao(ExecutableElement method) {
    return method.getKind() == ElementKind.METHOD
        && !Classes.isStatic(method)
        && !method.getModifiers().contains(Modifier.PRIVATE)
        && standInDaos.computeIfAbsent(Names.owner(method), this::isStandInDao);
  }

  private boolean isStandInDao(TypeElement type) {
    return type.getKind().isClass()
        && !Roles.isOtherSystem(type)
        && classes.lineage(type).stream().anyMatch(Roles::isDao)
        && fieldsOf(type).stream()
            .map(UnseenMethods::classOf)
            .allMatch(held -> held == null || Roles.isPlainData(held) || Roles.isLogger(held));
  }

  private boolean isCommand(ExecutableElement method) {
    return method.getKind() == ElementKind.METHOD
        && Verbs.commands(method)
        && classes.lineage(Names.owner(method)).stream().noneMatch(Roles::isOtherSystem);
  }

  private static Set<Effect> effectsOfCommand(ExecutableElement method) {
    return Verbs.writes(method)
        ? Effect.of(Effect.UNKNOWN_COMMAND, Effect.SOUNDS_LIKE_WRITE)
        : Effect.of(Effect.UNKNOWN_COMMAND);
  }

  boolean declaresSqlException(ExecutableElement method) {
    return method.getThrownTypes().stream()
        .anyMatch(type -> classes.is(Classes.classOf(type), "java.sql.SQLException"));
  }

  private Tier tierOf(TypeElement type) {
    return tiers.computeIfAbsent(
        type,
        unused -> {
          List<VariableElement> fields = fieldsOf(type);
          if (isDaoInterface(type) || fields.stream().anyMatch(this::isHandle)) {
            return Tier.DAO;
          }
          return fields.stream().anyMatch(this::isRepository) ? Tier.SERVICE : Tier.OTHER;
        });
  }

  private List<VariableElement> fieldsOf(TypeElement type) {
    return classes.lineage(type).stream()
        .flatMap(each -> ElementFilter.fieldsIn(each.getEnclosedElements()).stream())
        .toList();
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
        && Roles.isDao(type)
        && !apis.isSpringData(type)
        && !DatabaseApis.isLibrary(type);
  }

  private static Set<Effect> effectsOfMapperMethod(ExecutableElement method) {
    String verb = Verbs.verbOf(method);
    if (MAPPER_WRITES.contains(verb)) {
      return Effect.WRITE;
    }
    return verb.equals("select") ? Effect.READ : Effect.NONE;
  }
}
