/** Internal: what the formats share. */
package org.adaptiveseg.io.common;
