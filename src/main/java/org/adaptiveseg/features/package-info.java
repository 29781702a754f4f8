/** Internal: from channels to features. */
package org.adaptiveseg.features;
