/** Internal: splits one class into single objects, and measures them. */
package org.adaptiveseg.objects;
