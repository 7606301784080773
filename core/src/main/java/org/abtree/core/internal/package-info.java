/**
 * What all structures share for being stored: by Java serialization, and by frameworks that would
 * otherwise copy their fields. A class that needs a framework is named only by that framework's
 * annotation, and so is loaded only if it is there. Not exported to users.
 */
@NullMarked
package org.abtree.core.internal;

import org.jspecify.annotations.NullMarked;
