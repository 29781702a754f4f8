package org.adaptiveseg.core.kernels;

/**
 * The vectorized loops that do nearly all arithmetic. {@link Rows} and {@link AdmmKernels} give
 * each use a name; no other class calls them. Each loop is short and uses one index for all arrays,
 * which is what HotSpot needs to vectorize it.
 *
 * <p>All loops are called through {@link #run}, so each is compiled once. As static methods they
 * would be inlined and compiled again in every caller, which slows a run of five seconds by a
 * tenth.
 */
enum Loop {
  /** out = p a + q b + r. */
  MIX {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = p * a[x] + q * b[x] + r;
    }
  },
  /** out = p. */
  FILL {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = p;
    }
  },
  /** out = p a + q b + r c. */
  MIX_THREE {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = p * a[x] + q * b[x] + r * c[x];
    }
  },

  /** out = a b + p c + q. */
  PRODUCT {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = a[x] * b[x] + p * c[x] + q;
    }
  },
  /** out = a b + c d + p out. */
  PRODUCTS {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = a[x] * b[x] + c[x] * d[x] + p * out[x];
    }
  },
  /** out = (out + a + p b) c + q d. */
  V_STEP {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = (out[x] + a[x] + p * b[x]) * c[x] + q * d[x];
    }
  },
  /** out = (p a + q) / (b + r). */
  QUOTIENT {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = (p * a[x] + q) / (b[x] + r);
    }
  },
  /** out = p (a - q b - r)^2 + c. */
  SQUARE {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) {
        float difference = a[x] - q * b[x] - r;
        out[x] = p * difference * difference + c[x];
      }
    }
  },
  /** out = (a - p)^2 + (b - q)^2 + (c - r)^2. */
  THREE_SQUARES {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) {
        float first = a[x] - p;
        float second = b[x] - q;
        float third = c[x] - r;
        out[x] = first * first + second * second + third * third;
      }
    }
  },
  /** out = min(a, b). */
  MIN {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = Math.min(a[x], b[x]);
    }
  },
  /** out = min(min(a, b) + p, c). */
  MIN_OF_THREE {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = Math.min(Math.min(a[x], b[x]) + p, c[x]);
    }
  },

  /** out = a, clamped to [p, q], where r = q - p. */
  CLAMP {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) {
        float below = q - a[x];
        float above = r - 0.5f * (below + Math.abs(below));
        out[x] = p + 0.5f * (above + Math.abs(above));
      }
    }
  },
  /** out = max(a, 0). */
  POSITIVE {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = 0.5f * (a[x] + Math.abs(a[x]));
    }
  },
  /** out = sqrt(a). */
  SQRT {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) out[x] = (float) Math.sqrt(a[x]);
    }
  },
  /** out = q min(|a|, p)^2 + max(|a| - p, 0) + r. */
  HUBER {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) {
        float size = Math.abs(a[x]);
        float beyond = 0.5f * (size - p + Math.abs(size - p));
        float within = size - beyond;
        out[x] = within * within * q + beyond + r;
      }
    }
  },
  /** out = r (u - a) + b, where u is p a - b - c - q, clamped to [0, 1]. */
  U_STEP {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      float half = r / 2;
      for (int x = 0; x < out.length; x++) {
        float free = p * a[x] - b[x] - c[x] - q;
        out[x] = half * (Math.abs(free) - Math.abs(free - 1) + 1) - r * a[x] + b[x];
      }
    }
  },

  /** out = p where a is less than b. */
  SET_WHERE_LESS {
    @Override
    void over(float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {
      for (int x = 0; x < out.length; x++) {
        float lead = b[x] - a[x];
        float gain = lead + Math.abs(lead);
        out[x] += gain / (gain + 1e-35f) * (p - out[x]);
      }
    }
  };

  private static final Loop[] ALL = values();

  abstract void over(
      float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out);

  /** For a loop that reads three rows or fewer. */
  final void run(float p, float q, float r, float[] a, float[] b, float[] c, float[] out) {
    run(p, q, r, a, b, c, c, out);
  }

  /** Runs over the length of out, which may be one of the inputs. */
  @SuppressWarnings("EnumOrdinal")
  final void run(
      float p, float q, float r, float[] a, float[] b, float[] c, float[] d, float[] out) {

    ALL[ordinal()].over(p, q, r, a, b, c, d, out);
  }
}
