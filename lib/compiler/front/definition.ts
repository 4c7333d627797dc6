/** Pascal's tokens and grammar, in the notations of `%%lex` and `%%grammar`. */

export const KEYWORDS: readonly string[] =
  "and array begin case const div do downto else end file for function goto if in label mod nil not of or otherwise packed procedure program record repeat set then to type until var while with".split(
    " ",
  );

export const PASCAL_LEXER = String.raw`%option caseless noyywrap
digits [0-9]+
%%
[ \t\r\n\f]+                   ;
"//".*                         ;
"{"[^}]*"}"                    ;
"(*"([^*]|"*"+[^*)])*"*"+")"   ;
"{"[^}]*|"(*"([^*]|"*"+[^*)])*"*"*  return OPEN_COMMENT;
${KEYWORDS.join("|")}  return KEYWORD;
[a-z_][a-z0-9_]*               return ID;
{digits}                       return INTEGER;
{digits}(\.{digits})?(e[+-]?{digits})?  return REAL;
'([^'\n]|'')*'                 return STRING;
'([^'\n]|'')*                  return OPEN_STRING;
":="|".."|"<="|">="|"<>"|"(."|".)"|[-+*/=<>.,:;()\[\]^@↑]  return SIGN;
\"[^"\n]*\"|[^\0-\x7f]+|.      return UNKNOWN;
`;

/** The comment after a rule names the node of the syntax tree that it builds. A rule with none passes its parts up. */
export const PASCAL_GRAMMAR = `// The capitals in the first rules are never typed. They mark where a bare statement or expression begins.
%terminals id integer real string label type STATEMENTS EXPRESSION
%nonassoc then
%nonassoc else
%pattern integer [0-9]+
%pattern real [0-9]+\\.[0-9]+
%pattern string '[^']*'
source -> program id ; block .                      // program
  | program id ( names ) ; block .                  // program
  | block .                                         // program
  | block                                           // fragment
  | heads STATEMENTS sequence                       // fragment
  | heads EXPRESSION expression                     // fragment
block -> heads begin sequence end                   // block
heads -> declarations                               // declarations
declarations -> ε
  | declarations label labels ;
  | declarations const constants
  | declarations type types
  | declarations var variables
  | declarations heading ; block ;                  // +routine
  | declarations heading ; id ;                     // +routine
labels -> label_name | labels , label_name
label_name -> integer                               // label
constants -> constant_definition | constants constant_definition
constant_definition -> id = expression ;            // const
types -> type_definition | types type_definition
type_definition -> id = denoter ;                   // type
variables -> variable ; | variables variable ;
variable -> names : denoter                         // var
names -> id_list                                    // names
id_list -> id | id_list , id

denoter -> id
  | ( id_list )                                     // enumeration
  | bound .. simple                                 // range
  | ^ id                                            // pointer
  | structure
  | packed structure                                // packed
structure -> array [ denoters ] of denoter          // array
  | record fields end                               // record
  | set of denoter                                  // setof
  | file of denoter                                 // file
denoters -> denoter | denoters , denoter
bound -> literal
  | adding literal                                  // unary
  | bound adding literal                            // binary
  | bound * literal                                 // binary
literal -> id | integer | real | string
fields -> ε | variable | variable ; fields | variant_part
variant_part -> case tag of variants                // variants
tag -> id                                           // tag
  | id : id                                         // tag
variants -> variant | variant ; | variant ; variants
variant -> choices : ( fields )                     // variant
choices -> elements                                 // choices

heading -> procedure id parameters                  // procedure
  | function id parameters                          // function
  | function id parameters : id                     // function
parameters -> ε                                     // parameters
  | ( )                                             // parameters
  | ( sections )                                    // parameters
sections -> section | sections ; section
section -> names : formal_type                      // value
  | var names : formal_type                         // reference
  | heading
formal_type -> id | schema | packed schema
schema -> array [ dimensions ] of formal_type       // conformant
dimensions -> dimension | dimensions ; dimension
dimension -> id .. id : id                          // dimension

sequence -> statements                              // sequence
statements -> statement | statements ; statement
statement -> unlabelled
  | integer : unlabelled                            // labelled
unlabelled -> ε                                     // empty
  | designator := expression                        // assign
  | designator
  | goto integer                                    // goto
  | begin sequence end
  | if expression then statement                    // if
  | if expression then statement else statement     // if
  | while expression do statement                   // while
  | repeat sequence until expression                // repeat
  | for id := expression to expression do statement      // for
  | for id := expression downto expression do statement  // down
  | case expression of arms end                     // case
  | case expression of arms default sequence end    // case
  | with designators do statement                   // with
arms -> arm_list | arm_list ;
arm_list -> arm | arm_list ; arm
arm -> choices : statement                          // arm
default -> else | otherwise
designators -> designator | designators , designator

expression -> simple
  | simple relation simple                          // binary
simple -> signed_term
  | simple adding signed_term                       // binary
  | simple or signed_term                           // binary
signed_term -> term
  | adding signed_term                              // unary
term -> factor
  | term multiplying signed_factor                  // binary
signed_factor -> factor
  | adding signed_factor                            // unary
factor -> designator | integer | real | string
  | nil                                             // nil
  | ( expression )                                  // brackets
  | not factor                                      // unary
  | [ ]                                             // set
  | [ elements ]                                    // set
designator -> id
  | designator [ expressions ]                      // index
  | designator . id                                 // field
  | designator ^                                    // dereference
  | id ( )                                          // call
  | id ( arguments )                                // call
expressions -> expression | expressions , expression
elements -> element | elements , element
element -> expression
  | expression .. expression                        // range
arguments -> argument | arguments , argument
argument -> expression
  | expression : expression                         // width
  | expression : expression : expression            // width
relation -> = | <> | < | <= | > | >= | in
adding -> + | -
multiplying -> * | / | div | mod | and
`;
