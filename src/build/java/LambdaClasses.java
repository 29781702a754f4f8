import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A build step that gives each lambda a class file. Otherwise every JVM generates those classes
 * itself, which is up to a tenth of a short run. The product does the same without this step.
 */
public final class LambdaClasses {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String CONSTRUCTOR = "<init>";
  private static final String FACTORY = "capture";

  private final ClassNode host;
  private final InvokeDynamicInsnNode site;
  private final Type lambda;
  private final Type[] captured;

  /** The interface's method, with its types erased. */
  private final Method erased;

  /** Lies in the host, and so may call what is private there. */
  private final Method bridge;

  private LambdaClasses(ClassNode host, InvokeDynamicInsnNode site, int number) {
    this.host = host;
    this.site = site;
    lambda = Type.getObjectType(host.name + "$Lambda$" + number);
    captured = Type.getArgumentTypes(site.desc);
    erased = new Method(site.name, ((Type) site.bsmArgs[0]).getDescriptor());
    bridge =
        new Method(
            "lambda$bridge$" + number,
            erased.getReturnType(),
            joined(captured, erased.getArgumentTypes()));
  }

  /** Rewrites the classes in the given folder. A second run finds nothing to do. */
  public static void main(String[] args) throws IOException {
    Path folder = Paths.get(args[0]);
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(file -> file.toString().endsWith(".class")).collect(Collectors.toList());
    }
    for (Path file : files) rewrite(folder, file);
  }

  private static void rewrite(Path folder, Path file) throws IOException {
    ClassNode host = new ClassNode();
    new ClassReader(Files.readAllBytes(file)).accept(host, 0);
    int count = 0;
    for (MethodNode method : new ArrayList<>(host.methods)) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!isPlainLambda(instruction)) continue;
        LambdaClasses one = new LambdaClasses(host, (InvokeDynamicInsnNode) instruction, count++);
        String name = one.lambda.getInternalName();
        one.addBridge();
        Files.write(folder.resolve(name + ".class"), one.classFile());
        method.instructions.set(
            instruction, new MethodInsnNode(Opcodes.INVOKESTATIC, name, FACTORY, one.site.desc));
      }
    }
    if (count == 0) return;
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    host.accept(writer);
    Files.write(file, writer.toByteArray());
  }

  /** Serializable lambdas have another factory, and are left to the JVM. */
  private static boolean isPlainLambda(AbstractInsnNode instruction) {
    return instruction instanceof InvokeDynamicInsnNode
        && ((InvokeDynamicInsnNode) instruction).bsm.getName().equals("metafactory");
  }

  private byte[] classFile() {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    out.visit(
        host.version,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        lambda.getInternalName(),
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    Method constructor = new Method(CONSTRUCTOR, Type.VOID_TYPE, captured);
    GeneratorAdapter code = begin(ACC_PRIVATE, constructor, out);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method(CONSTRUCTOR, "()V"));
    for (int i = 0; i < captured.length; i++) {
      out.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(lambda, field(i), captured[i]);
    }
    end(code);

    code = begin(ACC_STATIC, new Method(FACTORY, site.desc), out);
    code.newInstance(lambda);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(lambda, constructor);
    end(code);

    code = begin(ACC_PUBLIC, erased, out);
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(lambda, field(i), captured[i]);
    }
    code.loadArgs();
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, host.name, bridge.getName(), bridge.getDescriptor(), inInterface());
    end(code);
    return out.toByteArray();
  }

  /** Converts the arguments and the result as {@link java.lang.invoke.LambdaMetafactory} says. */
  private void addBridge() {
    Handle target = (Handle) site.bsmArgs[1];
    Type owner = Type.getObjectType(target.getOwner());
    Type instantiated = (Type) site.bsmArgs[2];
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    Type[] wanted = Type.getArgumentTypes(target.getDesc());
    if (!constructs && target.getTag() != Opcodes.H_INVOKESTATIC)
      wanted = joined(new Type[] {owner}, wanted);
    Type[] meant = joined(captured, instantiated.getArgumentTypes());

    GeneratorAdapter code =
        begin(ACC_STATIC | ACC_SYNTHETIC | (inInterface() ? ACC_PUBLIC : 0), bridge, host);
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    }
    for (int i = 0; i < wanted.length; i++) {
      code.loadArg(i);
      convert(code, bridge.getArgumentTypes()[i], meant[i]);
      convert(code, meant[i], wanted[i]);
    }
    code.visitMethodInsn(
        opcode(target),
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    // A method that returns nothing leaves an unwanted result behind.
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      Type result = constructs ? owner : Type.getReturnType(target.getDesc());
      convert(code, result, erased.getReturnType());
    }
    end(code);
  }

  private static int opcode(Handle target) {
    switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC:
        return Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEVIRTUAL:
        return Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE:
        return Opcodes.INVOKEINTERFACE;
      default:
        return Opcodes.INVOKESPECIAL;
    }
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) return;
    if (isPrimitive(from) && isPrimitive(to)) code.cast(from, to);
    else if (isPrimitive(from)) code.valueOf(from);
    else if (isPrimitive(to)) code.unbox(to);
    else code.checkCast(to);
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  private boolean inInterface() {
    return (host.access & ACC_INTERFACE) != 0;
  }

  private static String field(int index) {
    return "captured" + index;
  }

  private static GeneratorAdapter begin(int access, Method method, ClassVisitor in) {
    GeneratorAdapter code = new GeneratorAdapter(access, method, null, null, in);
    code.visitCode();
    return code;
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }

  private static Type[] joined(Type[] first, Type[] second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(Type[]::new);
  }
}
