/** Internal: decompression. */
package org.adaptiveseg.io.codec;
