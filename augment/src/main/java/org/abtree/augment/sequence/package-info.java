/**
 * Long lists that insert and remove at any index in O(log n), and that can fold or weigh any part
 * of themselves.
 */
@NullMarked
package org.abtree.augment.sequence;

import org.jspecify.annotations.NullMarked;
