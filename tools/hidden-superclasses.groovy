// Run by tools/compare-api. No program can name a package-private superclass, so losing one is no
// break. The public members that were inherited from it are still compared.
import japicmp.model.JApiCompatibilityChangeType
import javassist.Modifier

for (type in jApiClasses) {
  def superclass = type.superclass
  def old = superclass.oldSuperclass
  if (old.present && !Modifier.isPublic(old.get().modifiers)) {
    for (changes in [type.compatibilityChanges, superclass.compatibilityChanges]) {
      changes.removeIf { it.type == JApiCompatibilityChangeType.SUPERCLASS_REMOVED }
    }
  }
}
return jApiClasses
