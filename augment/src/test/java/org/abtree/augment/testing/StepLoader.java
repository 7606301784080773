package org.abtree.augment.testing;

import com.google.common.io.Resources;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.ClassReader;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.ClassVisitor;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.ClassWriter;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.Label;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.MethodVisitor;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.Opcodes;
import com.tngtech.archunit.thirdparty.org.objectweb.asm.Type;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/**
 * Loads copies of this project's classes that call {@link Steps#take} on entering a method and on
 * jumping back in a loop. So the source needs no counters.
 */
final class StepLoader extends ClassLoader {
  StepLoader() {
    super(StepLoader.class.getClassLoader());
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("org.abtree.") || name.equals(Steps.class.getName())) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try {
      byte[] code =
          withSteps(
              Resources.toByteArray(Resources.getResource(name.replace('.', '/') + ".class")));
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static byte[] withSteps(byte[] code) {
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return new Stepping(super.visitMethod(access, name, descriptor, signature, exceptions));
          }
        };
    new ClassReader(code).accept(methods, 0);
    return writer.toByteArray();
  }

  /** The added call leaves the operand stack alone, so a method's frames stay valid. */
  private static final class Stepping extends MethodVisitor {
    private final Set<Label> passed = new HashSet<>();

    Stepping(MethodVisitor writer) {
      super(Opcodes.ASM9, writer);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      step();
    }

    @Override
    public void visitLabel(Label label) {
      super.visitLabel(label);
      passed.add(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        step();
      }
      super.visitJumpInsn(opcode, target);
    }

    private void step() {
      visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(Steps.class), "take", "()V", false);
    }
  }
}
