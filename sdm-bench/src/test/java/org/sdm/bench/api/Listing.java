package org.sdm.bench.api;

import java.lang.module.ModuleDescriptor.Requires;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdm.spi.Parameter;
import org.sdm.spi.Plugin;

/** Writes an API as lines of the form {@code owner: fact}, so that whatever it gains is a line of its own. */
final class Listing {
    private static final String SEPARATOR = ": ";
    private static final String TO_IMPLEMENT = SEPARATOR + "abstract ";
    private static final String TO_GIVE = ", required";

    private Listing() {}

    static Set<String> of(SdmModule module) {
        Set<String> lines = new TreeSet<>();
        module.exportedPackages().forEach(name -> lines.add(module.moduleName() + ": exports " + name));
        module.descriptor().requires().stream()
                .filter(requires -> requires.modifiers().contains(Requires.Modifier.TRANSITIVE))
                .forEach(requires -> lines.add(module.moduleName() + ": requires transitive " + requires.name()));
        types(module).forEach(type -> lines.addAll(of(type)));
        return lines;
    }

    static Set<String> of(List<Plugin> plugins) {
        Set<String> lines = new TreeSet<>();
        for (Plugin plugin : plugins) {
            String owner = plugin.kind() + " " + plugin.id() + SEPARATOR;
            lines.add(owner + "plugin");
            for (Parameter parameter : plugin.parameters()) {
                lines.add(owner + parameter.type().id() + " " + parameter.name()
                        + (parameter.required() ? TO_GIVE : "")
                        + (parameter.defaultValue() == null ? "" : " = " + parameter.defaultValue()));
            }
        }
        return lines;
    }

    static Set<String> of(Class<?> type) {
        List<String> facts = new ArrayList<>(List.of(kind(type) + variables(type.getTypeParameters())));
        supertypes(type).map(Listing::name).forEach(name -> facts.add("is a " + name));
        // What a hidden superclass declares is reached through this type.
        for (Class<?> owner = type;
                owner == type || owner != null && !isVisible(owner);
                owner = owner.getSuperclass()) {
            visible(owner.getDeclaredFields()).map(Listing::field).forEach(facts::add);
            visible(owner.getDeclaredMethods())
                    .filter(method -> !Set.of("equals", "hashCode", "toString").contains(method.getName()))
                    .map(Listing::method)
                    .forEach(facts::add);
        }
        visible(type.getDeclaredConstructors()).map(Listing::constructor).forEach(facts::add);
        return facts.stream()
                .map(fact -> type.getName() + SEPARATOR + fact)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the types that a user of the module can name. */
    static List<Class<?>> types(SdmModule module) {
        List<String> exported = module.exportedPackages();
        return module.files().stream()
                .filter(file -> file.endsWith(".class") && !file.endsWith("-info.class"))
                .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
                .filter(name -> exported.contains(name.substring(0, name.lastIndexOf('.'))))
                .<Class<?>>map(Listing::load)
                .filter(Listing::isVisible)
                .toList();
    }

    /** Returns the promised lines that are gone, and the new ones that ask more of an existing user. */
    static List<String> breaks(Collection<String> promised, Collection<String> present) {
        Set<String> owners = promised.stream().map(Listing::owner).collect(Collectors.toSet());
        return Stream.concat(
                        without(promised, present).stream().filter(line -> !gainedADefault(line, present)),
                        without(present, promised).stream()
                                .filter(line -> owners.contains(owner(line)))
                                .filter(line -> line.contains(TO_IMPLEMENT) || line.endsWith(TO_GIVE)))
                .toList();
    }

    /** That harms nobody, unless it was the method that a lambda stood for. */
    private static boolean gainedADefault(String line, Collection<String> present) {
        return present.contains(line.replace(TO_IMPLEMENT, SEPARATOR))
                && present.stream().anyMatch(other -> other.startsWith(owner(line) + TO_IMPLEMENT));
    }

    static List<String> without(Collection<String> lines, Collection<String> others) {
        Set<String> excluded = Set.copyOf(others);
        return lines.stream().filter(line -> !excluded.contains(line)).toList();
    }

    private static String owner(String line) {
        return line.substring(0, line.indexOf(SEPARATOR));
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Listing.class.getClassLoader());
        } catch (ClassNotFoundException missing) {
            throw new AssertionError(missing);
        }
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static <M extends Member> Stream<M> visible(M[] members) {
        return Arrays.stream(members).filter(member -> !member.isSynthetic() && isVisible(member.getModifiers()));
    }

    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.of(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(Objects::nonNull)
                .flatMap(parent -> {
                    Class<?> raw = load(parent.getTypeName().replaceAll("<.*", ""));
                    if (Set.of(Object.class, Record.class, Enum.class).contains(raw)) {
                        return Stream.empty();
                    }
                    return isVisible(raw) ? Stream.of(parent) : supertypes(raw);
                });
    }

    private static String kind(Class<?> type) {
        if (type.isEnum() || type.isRecord()) {
            return type.isEnum() ? "enum" : "record";
        }
        String sealed = type.isSealed() ? "sealed " : "";
        return type.isInterface()
                ? sealed + "interface"
                : sealed + modifiers(type.getModifiers(), Modifier.ABSTRACT | Modifier.FINAL) + "class";
    }

    private static String field(Field field) {
        return modifiers(field.getModifiers(), Modifier.STATIC | Modifier.FINAL) + name(field.getGenericType()) + " "
                + field.getName();
    }

    private static String method(Method method) {
        // Nobody outside implements a sealed type, so it may gain abstract methods.
        boolean toImplement = Modifier.isAbstract(method.getModifiers())
                && !method.getDeclaringClass().isSealed();
        return (toImplement ? "abstract " : "")
                + modifiers(method.getModifiers(), Modifier.STATIC | Modifier.FINAL)
                + name(method.getGenericReturnType()) + " " + method.getName() + signature(method);
    }

    private static String constructor(Constructor<?> constructor) {
        return modifiers(constructor.getModifiers(), 0) + "new" + signature(constructor);
    }

    private static String signature(Executable executable) {
        String parameters = names(executable.getGenericParameterTypes(), ", ");
        String thrown = names(executable.getGenericExceptionTypes(), ", ");
        return variables(executable.getTypeParameters())
                + "(" + (executable.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String modifiers(int modifiers, int shown) {
        String words = Modifier.toString(modifiers & (shown | Modifier.PROTECTED));
        return words.isEmpty() ? "" : words + " ";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type[] types, String separator) {
        return Arrays.stream(types).map(Listing::name).collect(Collectors.joining(separator));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
    }
}
