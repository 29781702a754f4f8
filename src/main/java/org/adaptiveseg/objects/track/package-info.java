/** Links objects from frame to frame. */
package org.adaptiveseg.objects.track;
