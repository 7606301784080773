package org.abtree.augment.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.ReflectionSupport;

/** Marks a test without parameters that uses {@link Steps}. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(CountsSteps.Reloading.class)
public @interface CountsSteps {
  /** Calls the test on the copy of its class that the {@link StepLoader} makes. */
  final class Reloading implements InvocationInterceptor {
    private static final ClassLoader LOADER = new StepLoader();

    @Override
    public void interceptTestMethod(
        Invocation<Void> original,
        ReflectiveInvocationContext<Method> test,
        ExtensionContext context)
        throws ReflectiveOperationException {
      original.skip();
      Class<?> copy = LOADER.loadClass(test.getTargetClass().getName());
      ReflectionSupport.invokeMethod(
          copy.getDeclaredMethod(test.getExecutable().getName()),
          ReflectionSupport.newInstance(copy));
    }
  }
}
