/** Generated scenes, baselines, experiments and benchmarks. None of it is in the jars. */
package org.adaptiveseg.lab;
