/** Internal: pictures that ImageIO decodes. */
package org.adaptiveseg.io.photo;
