/** Internal: PNG and JPEG, through ImageIO. */
package org.adaptiveseg.io.photo;
