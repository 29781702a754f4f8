/** Internal: the metadata of each maker's TIFFs. */
package org.adaptiveseg.io.maker;
