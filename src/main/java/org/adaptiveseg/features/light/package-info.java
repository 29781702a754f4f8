/** Internal: uneven light, and how to remove it. */
package org.adaptiveseg.features.light;
