/** From a part's settled readings to its unbalance and uncertainty. It knows no limit. */
@NullMarked
package dev.trivet.weighing.measuring;

import org.jspecify.annotations.NullMarked;
