/** Internal: image files to pixels, and pixels to ImageJ TIFFs. */
package org.adaptiveseg.io;
