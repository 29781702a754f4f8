/** Internal: what the file formats share. */
package org.adaptiveseg.io.common;
